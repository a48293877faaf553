package org.cmalang.stdlib.io.settings.internal;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.study.internal.Metric;
import org.jspecify.annotations.Nullable;

/** What a file does not say for itself. The caller fills it in, and a load only reads it. {@code LoadOptions} explains each. */
public final class Settings {
    public enum Triangle {
        LOWER,
        UPPER
    }

    /** What becomes of several values for one pair and label. */
    public enum Repeats {
        AVERAGE,
        SEPARATE
    }

    /** What a fault does: it stops the load, or its study is left out, or only its cell. */
    public enum Invalid {
        ERROR,
        SKIP,
        CELLS
    }

    /** The value of {@link #sheet} that asks for every sheet, unless one has this name. */
    public static final String ALL_SHEETS = "all";

    public @Nullable LayoutKind layout;
    public @Nullable String study;
    public @Nullable String r;
    public @Nullable String n;
    public @Nullable String sheet;
    public @Nullable String metric;
    public @Nullable String controls;
    public @Nullable Charset encoding;
    public @Nullable Triangle triangle;
    public @Nullable Repeats repeats;
    public List<Integer> sizes = List.of();
    public List<String> pair = List.of();
    public List<String> variables = List.of();
    public List<String> expected = List.of();
    public List<String> missing = List.of();
    public List<String> ignore = List.of();
    public Invalid invalid = Invalid.ERROR;

    public Settings copy() {
        Settings copy = new Settings();
        copy.layout = layout;
        copy.study = study;
        copy.r = r;
        copy.n = n;
        copy.sheet = sheet;
        copy.metric = metric;
        copy.controls = controls;
        copy.encoding = encoding;
        copy.triangle = triangle;
        copy.repeats = repeats;
        copy.sizes = sizes;
        copy.pair = pair;
        copy.variables = variables;
        copy.expected = expected;
        copy.missing = missing;
        copy.ignore = ignore;
        copy.invalid = invalid;
        return copy;
    }

    public boolean allows(LayoutKind candidate) {
        return layout == null || layout == candidate;
    }

    /** The names that are known to be variables before the file is read. */
    public List<String> known() {
        return variables.isEmpty()
                ? expected
                : Stream.concat(expected.stream(), variables.stream()).toList();
    }

    /** The metric of all the values, if it is given. */
    public Optional<Metric> fixedMetric() {
        return metric == null ? Optional.empty() : Metric.ofKeyword(metric);
    }

    /** The column that gives each row's metric, if one is named. */
    public Optional<String> metricColumn() {
        return fixedMetric().isPresent() ? Optional.empty() : Optional.ofNullable(metric);
    }

    /** Whether the values are said to be something other than correlations, and so may lie beyond 1. */
    public boolean converts() {
        return metric != null && !fixedMetric().equals(Optional.of(Metric.R));
    }

    /** The number of controls of all the correlations, or 0 if none is given or a column gives it. */
    public int fixedControls() {
        return controls != null && controls.matches("\\d{1,6}") ? Integer.parseInt(controls) : 0;
    }

    public Optional<String> controlsColumn() {
        return Optional.ofNullable(controls).filter(given -> !given.matches("\\d{1,6}"));
    }

    /** Refuses a setting that the layout would ignore. */
    public void requireApplicable(LayoutKind found) {
        boolean raw = found == LayoutKind.RAW;
        boolean needsRecords = metricColumn().isPresent() || fixedMetric().equals(Optional.of(Metric.T));
        refuse(
                r != null && found != LayoutKind.LONG && found != LayoutKind.SINGLE,
                Setting.CORRELATION_COLUMN.with(),
                found);
        refuse(!pair.isEmpty() && found != LayoutKind.LONG, Setting.PAIR_COLUMNS.with(), found);
        refuse(triangle != null && found != LayoutKind.TABLE, Setting.TRIANGLE.with(), found);
        refuse((n != null || !sizes.isEmpty()) && raw, Setting.SIZE_COLUMN.with(), found);
        refuse(
                metric != null && (raw || (needsRecords && !found.hasRecords())),
                Setting.METRIC.with(String.valueOf(metric)),
                found);
        refuse(
                controls != null && (raw || (controlsColumn().isPresent() && !found.hasRecords())),
                Setting.CONTROLS.with(String.valueOf(controls)),
                found);
        refuse(repeats == Repeats.SEPARATE && !found.hasRecords(), Setting.SEPARATE_REPEATS.with(), found);
        if (n != null && found.isBare()) {
            throw new AnalysisException(
                    Setting.SIZE_COLUMN.with(n) + " names a column, but bare matrices have none",
                    "Give the sizes, as in " + Setting.SIZES.with("103", "69") + "; or "
                            + Setting.SIZES.with("(" + n + ")") + " if that is a variable that holds them.");
        }
    }

    /** Whether a setting says how the file is arranged or what its columns hold. */
    public boolean describesColumns() {
        return layout != null
                || study != null
                || r != null
                || n != null
                || metric != null
                || controls != null
                || triangle != null
                || repeats != null
                || !pair.isEmpty()
                || !sizes.isEmpty()
                || !missing.isEmpty()
                || !ignore.isEmpty();
    }

    private void refuse(boolean given, String setting, LayoutKind found) {
        if (given) {
            throw new AnalysisException(
                    setting + " does not apply to the " + found.keyword() + " layout (" + found.description() + ")",
                    "Leave it out, or choose another layout with " + Setting.LAYOUT + ".");
        }
    }
}
