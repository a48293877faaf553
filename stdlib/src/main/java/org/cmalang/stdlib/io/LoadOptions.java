package org.cmalang.stdlib.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;

/** What a file does not say for itself. Immutable: each method returns a changed copy. */
public final class LoadOptions {
    /** The half of a square table to read, where the halves hold different samples. */
    public enum Half {
        LOWER,
        UPPER
    }

    final Settings settings;

    private LoadOptions(Settings settings) {
        this.settings = settings;
    }

    /** Everything is found from the file, and any fault is an error. */
    public static LoadOptions defaults() {
        return new LoadOptions(new Settings());
    }

    public LoadOptions layout(Layout layout) {
        return with(copy -> copy.layout = LayoutKind.valueOf(layout.name()));
    }

    /** The heading of the column that names the studies; or the name of the study, if the file holds only one. */
    public LoadOptions study(String columnOrName) {
        return with(copy -> copy.study = columnOrName);
    }

    public LoadOptions correlationColumn(String heading) {
        return with(copy -> copy.r = heading);
    }

    public LoadOptions sizeColumn(String heading) {
        return with(copy -> copy.n = heading);
    }

    /** The sample sizes in the order of the studies, or one for them all. */
    public LoadOptions sizes(List<Integer> sizes) {
        return with(copy -> copy.sizes = List.copyOf(sizes));
    }

    /** The two columns that name the variables in the long layout, or the one that names both. */
    public LoadOptions pairColumns(List<String> headings) {
        return with(copy -> copy.pair = List.copyOf(headings));
    }

    /** The variables to keep, or names for those that the file only numbers. */
    public LoadOptions variables(List<String> names) {
        return with(copy -> copy.variables = List.copyOf(names));
    }

    /** The variables of the analysis, which settle where a heading such as {@code job_sat_pay} divides. */
    public LoadOptions expectedVariables(List<String> names) {
        return with(copy -> copy.expected = List.copyOf(names));
    }

    /** A sheet's name, or else its number from 1, or "all". */
    public LoadOptions sheet(String nameOrNumber) {
        return with(copy -> copy.sheet = nameOrNumber);
    }

    public LoadOptions encoding(Charset encoding) {
        return with(copy -> copy.encoding = encoding);
    }

    public LoadOptions triangle(Half half) {
        return with(copy -> copy.triangle = Settings.Triangle.valueOf(half.name()));
    }

    /** Further ways in which the file writes a gap, such as -99. */
    public LoadOptions missing(List<String> codes) {
        return with(copy -> copy.missing = List.copyOf(codes));
    }

    /** Leaves out a study that has a fault, with a warning, where the load would otherwise fail. */
    public LoadOptions skipInvalid() {
        return with(copy -> copy.invalid = Settings.Invalid.SKIP);
    }

    /** Leaves out only the faulty cells, with a warning. An impossible matrix becomes a study for each pair, with one label. */
    public LoadOptions skipInvalidCells() {
        return with(copy -> copy.invalid = Settings.Invalid.CELLS);
    }

    /** What the values are, to convert them: "r", "z", "d", "t" or "cov", or the heading of a column that says so by row. */
    public LoadOptions metric(String metricOrColumn) {
        return with(copy -> copy.metric = metricOrColumn);
    }

    /** How many variables a partial correlation controls for: a count, or the heading of a column of counts. N is less by as many. */
    public LoadOptions controls(String countOrColumn) {
        return with(copy -> copy.controls = countOrColumn);
    }

    /** Columns to read as if they were empty. */
    public LoadOptions ignore(List<String> headings) {
        return with(copy -> copy.ignore = List.copyOf(headings));
    }

    /** Several values for one pair and label become their mean, at their smallest N. */
    public LoadOptions averageRepeats() {
        return with(copy -> copy.repeats = Settings.Repeats.AVERAGE);
    }

    /** Several values for one pair and label become a study each, with that label. */
    public LoadOptions separateRepeats() {
        return with(copy -> copy.repeats = Settings.Repeats.SEPARATE);
    }

    private LoadOptions with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new LoadOptions(copy);
    }
}
