package org.cmalang.stdlib.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.cmalang.stdlib.AnalysisException;
import org.jspecify.annotations.Nullable;

/** What a file does not say for itself. Immutable: each method returns a changed copy. */
public final class LoadOptions {
    /** The half of a square table to read, where the halves hold different samples. */
    public enum Half {
        LOWER,
        UPPER
    }

    @Nullable
    Layout layout;

    @Nullable
    String study;

    @Nullable
    String r;

    @Nullable
    String n;

    @Nullable
    String sheet;

    @Nullable
    Charset encoding;

    @Nullable
    Half half;

    List<Integer> sizes = List.of();
    List<String> pair = List.of();
    List<String> variables = List.of();
    List<String> expected = List.of();
    List<String> missing = List.of();
    boolean skipInvalid;

    private LoadOptions() {}

    /** Everything is found from the file, and any fault is an error. */
    public static LoadOptions defaults() {
        return new LoadOptions();
    }

    public LoadOptions layout(Layout layout) {
        return with(copy -> copy.layout = layout);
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

    /** Names for variables that the file only numbers; in the raw layout, the columns to correlate. */
    public LoadOptions variables(List<String> names) {
        return with(copy -> copy.variables = List.copyOf(names));
    }

    /** The variables of the analysis, which settle where a heading such as {@code job_sat_pay} divides. */
    public LoadOptions expectedVariables(List<String> names) {
        return with(copy -> copy.expected = List.copyOf(names));
    }

    /** A sheet's name, or else its number from 1. */
    public LoadOptions sheet(String nameOrNumber) {
        return with(copy -> copy.sheet = nameOrNumber);
    }

    public LoadOptions encoding(Charset encoding) {
        return with(copy -> copy.encoding = encoding);
    }

    public LoadOptions triangle(Half half) {
        return with(copy -> copy.half = half);
    }

    /** Further ways in which the file writes a gap, such as -99. */
    public LoadOptions missing(List<String> codes) {
        return with(copy -> copy.missing = List.copyOf(codes));
    }

    /** Leaves out a study that has a fault, with a warning, where the load would otherwise fail. */
    public LoadOptions skipInvalid() {
        return with(copy -> copy.skipInvalid = true);
    }

    boolean allows(Layout candidate) {
        return layout == null || layout == candidate;
    }

    /** Refuses an option that the layout would ignore. */
    void requireApplicable(Layout found) {
        boolean bare = found == Layout.FULL || found == Layout.LOWER || found == Layout.STACKED;
        refuse(r != null && found != Layout.LONG && found != Layout.SINGLE, "r=", found);
        refuse(!pair.isEmpty() && found != Layout.LONG, "pair=", found);
        refuse(half != null && found != Layout.TABLE, "triangle=", found);
        refuse((n != null || !sizes.isEmpty()) && found == Layout.RAW, "n=", found);
        if (n != null && bare) {
            throw new AnalysisException(
                    "n=" + n + " names a column, but bare matrices have none",
                    "Give the sizes, as in n=[103, 69]; or n=(" + n + ") if that is a variable that holds them.");
        }
    }

    /** Refuses every option that describes a file, for one that describes itself. */
    void requireOnlySkipping(String what) {
        boolean columns = study != null || r != null || n != null || !pair.isEmpty() || !variables.isEmpty();
        if (columns || layout != null || half != null || !sizes.isEmpty() || !missing.isEmpty()) {
            throw new AnalysisException("options about layout and columns do not apply to " + what, "Leave them out.");
        }
    }

    private static void refuse(boolean given, String option, Layout found) {
        if (given) {
            throw new AnalysisException(
                    option + " does not apply to the " + found.keyword() + " layout (" + found.description() + ")",
                    "Leave it out, or choose another layout=.");
        }
    }

    private LoadOptions with(Consumer<LoadOptions> change) {
        LoadOptions copy = new LoadOptions();
        copy.layout = layout;
        copy.study = study;
        copy.r = r;
        copy.n = n;
        copy.sheet = sheet;
        copy.encoding = encoding;
        copy.half = half;
        copy.sizes = sizes;
        copy.pair = pair;
        copy.variables = variables;
        copy.expected = expected;
        copy.missing = missing;
        copy.skipInvalid = skipInvalid;
        change.accept(copy);
        return copy;
    }
}
