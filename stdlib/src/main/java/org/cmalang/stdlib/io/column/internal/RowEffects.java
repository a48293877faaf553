package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.Conversion;
import org.cmalang.stdlib.io.builder.internal.Guess;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.Candidates;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.heading.internal.SizeColumn;
import org.cmalang.stdlib.io.heading.internal.VarianceColumn;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.internal.Metric;
import org.cmalang.stdlib.text.internal.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads a row's correlation with what belongs to it: its N, its metric and its number of controls. */
final class RowEffects {
    private final SheetLoad load;
    private final Header header;
    private final Cells cells;
    private final Metric metric;
    private final int metrics;
    private final int controls;
    private final int degreesOfFreedom;
    private final List<Integer> groupSizes;
    private final List<VarianceColumn> variances;
    private final int size;

    /** With {@code sizesByPair}, the layout has other columns for N and needs none here. */
    RowEffects(Guess guess, Candidates sizes, Metric metric, boolean sizesByPair) {
        this.load = guess.load();
        this.header = guess.header();
        this.cells = load.cells;
        this.metric = metric;
        metrics = load.settings.metricColumn().map(this::metricColumn).orElse(-1);
        controls = load.settings.controlsColumn().map(header::require).orElse(-1);
        degreesOfFreedom = mayBe(Metric.T) ? header.column("df") : -1;
        groupSizes = mayBe(Metric.D) ? SizeColumn.ofGroups(header) : List.of();
        variances = mayBe(Metric.Z) ? VarianceColumn.find(header) : List.of();
        size = chooseSize(guess, sizes, sizesByPair);
    }

    /** The column of N, or -1. */
    int sizeColumn() {
        return size;
    }

    /** Phrases that say where N and the correlations come from. */
    List<String> describe(List<Integer> values) {
        List<Integer> sizes = size >= 0 ? List.of(size) : substitutes();
        String converted = metrics >= 0
                ? ", converted as " + header.list(List.of(metrics)) + " says"
                : metric == Metric.R ? "" : ", converted from " + metric.description();
        return List.of(
                load.settings.sizes.isEmpty() && !sizes.isEmpty() ? "N from " + header.list(sizes) : "N as given",
                "correlations from " + header.list(values) + converted,
                metric == Metric.D && !groupSizes.isEmpty() ? "group sizes from " + header.list(groupSizes) : "");
    }

    /** Returns whether the cell gave a correlation. {@code ownSize} is the column of this pair's N, or -1. */
    boolean read(StudyBuilder study, int first, int second, int row, int column, int ownSize) {
        if (first < 0 || second < 0 || cells.isGap(row, column)) {
            return false;
        }
        Metric own = metrics < 0 ? metric : metricOf(study, row);
        int controlled = controlsOf(study, row);
        if (own == null || controlled < 0) {
            return false;
        }
        double df = cells.isGap(row, degreesOfFreedom)
                ? sizeOf(study, row, ownSize) - 2 - controlled
                : cells.number(row, degreesOfFreedom);
        if (own == Metric.T && !(df > 0)) {
            study.fault(row, column, "t cannot be converted without its N or df", "Fill in the sample size.");
            return false;
        }
        if (!study.correlations.read(first, second, row, column, conversion(own, row, df))) {
            return false;
        }
        study.controls(controlled);
        study.size(row, ownSize);
        if (cells.isGap(row, size) && cells.isGap(row, ownSize) && load.settings.sizes.isEmpty()) {
            double n = impliedSize(own, row, controlled);
            if (n >= 1 && n <= Study.MAX_N) {
                study.size((int) Math.rint(n));
            }
        }
        return true;
    }

    private Conversion conversion(Metric own, int row, double df) {
        if (own == Metric.T) {
            return new Conversion(own, t -> Metric.fromT(t, df));
        }
        double n1 = groupSize(row, 0);
        double n2 = groupSize(row, 1);
        return own == Metric.D && n1 > 0 && n2 > 0
                ? new Conversion(own, d -> Metric.fromD(d, n1, n2))
                : Conversion.of(own);
    }

    private double sizeOf(StudyBuilder study, int row, int ownSize) {
        double n = load.settings.sizes.isEmpty()
                ? cells.size(row, cells.isGap(row, ownSize) ? size : ownSize)
                : Double.NaN;
        return Double.isNaN(n) ? study.size() : n;
    }

    /** The N that the row's other statistics imply, or NaN. */
    private double impliedSize(Metric own, int row, int controlled) {
        return switch (own) {
            case Z -> variances.isEmpty() ? Double.NaN : variances.get(0).size(row) + controlled;
            case D -> groupSize(row, 0) + groupSize(row, 1);
            case T -> cells.number(row, degreesOfFreedom) + 2 + controlled;
            case R, COV -> Double.NaN;
        };
    }

    private double groupSize(int row, int group) {
        return groupSizes.isEmpty() ? Double.NaN : cells.size(row, groupSizes.get(group));
    }

    private @Nullable Metric metricOf(StudyBuilder study, int row) {
        String text = load.sheet.text(row, metrics);
        Metric named = MetricNames.of(text).orElse(null);
        if (named == null) {
            study.faultInCell(
                    row,
                    metrics,
                    CellText.quote(text) + " is not a metric that can be converted",
                    "Write r, z, d, t or cov, and convert other values by hand.");
        } else if (MetricNames.isUnlikePearson(text)
                && !(MetricNames.isPartial(text) && load.settings.controls != null)) {
            load.warn("rows of the kind " + CellText.quote(text) + " are read as plain Pearson correlations");
        }
        return named;
    }

    /** A gap means none, and -1 a fault. */
    private int controlsOf(StudyBuilder study, int row) {
        if (cells.isGap(row, controls)) {
            return load.settings.fixedControls();
        }
        double count = cells.number(row, controls);
        if (count >= 0 && count == (int) count) {
            return (int) count;
        }
        study.faultInCell(
                row,
                controls,
                CellText.quote(load.sheet.text(row, controls)) + " is not a number of controls",
                "Count the variables that are held constant: 0 for a plain correlation.");
        return -1;
    }

    private int chooseSize(Guess guess, Candidates sizes, boolean sizesByPair) {
        Settings settings = load.settings;
        if (!settings.sizes.isEmpty()) {
            return sizes.first();
        }
        if (!sizes.isEmpty()) {
            return guess.column(sizes, "the sample sizes", Setting.SIZE_COLUMN);
        }
        if (settings.n != null) {
            throw header.noSuchColumn(settings.n);
        }
        if (!sizesByPair && substitutes().isEmpty()) {
            throw guess.refuse(
                    "no column gives the sample sizes",
                    "Head it n, or name it with " + Setting.SIZE_COLUMN + ", or give the sizes as "
                            + Setting.SIZES + "."
                            + (VarianceColumn.find(header).isEmpty()
                                    ? ""
                                    : " If the values are Fisher's z, "
                                            + Setting.METRIC.with(Metric.Z.keyword())
                                            + " takes N from their variances."));
        }
        return -1;
    }

    /** The columns from which N can be computed. */
    private List<Integer> substitutes() {
        List<Integer> columns = new ArrayList<>(groupSizes);
        variances.stream().limit(1).forEach(found -> columns.add(found.column()));
        if (degreesOfFreedom >= 0) {
            columns.add(degreesOfFreedom);
        }
        return columns;
    }

    private int metricColumn(String heading) {
        if (header.column(heading) < 0) {
            throw new AnalysisException(
                    heading + " is neither a metric nor a column of " + load.sheet.name(),
                    Spelling.suggestion(heading, header.headings()) + "The metrics are r, z, d, t and cov.");
        }
        return header.column(heading);
    }

    private boolean mayBe(Metric other) {
        return metrics >= 0 || metric == other;
    }
}
