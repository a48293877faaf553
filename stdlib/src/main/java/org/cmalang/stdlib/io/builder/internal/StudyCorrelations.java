package org.cmalang.stdlib.io.builder.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.internal.Metric;
import org.cmalang.stdlib.text.internal.Words;

/** Reads the correlations of one study, by the indices of their variables in the file. */
public final class StudyCorrelations {
    /** What arithmetic, but not typing, may leave between a cell and its mirror or between the diagonal and 1. */
    static final double ROUNDING = 1e-9;

    /** The value of one cell, or the mean of {@code count} cells. */
    record Value(int first, int second, double r, int row, int column, int count) {
        int pair() {
            return FileVariables.pairKey(first, second);
        }

        Value with(double other, int cells) {
            return new Value(first, second, other, row, column, cells);
        }
    }

    private final SheetLoad load;
    private final StudyBuilder study;
    private final Map<Integer, Value> byPair = new LinkedHashMap<>();
    private final List<Value> covariances = new ArrayList<>();
    private final BitSet contradicted = new BitSet();
    private boolean anyCell;
    private boolean inTable;

    StudyCorrelations(SheetLoad load, StudyBuilder study) {
        this.load = load;
        this.study = study;
    }

    /** The two halves of a table may hold different samples, which changes the advice on a pair with two values. */
    public void markAsTable() {
        inTable = true;
    }

    /** Reads a cell in the metric of the settings. */
    public boolean read(int first, int second, int row, int column) {
        return read(
                first,
                second,
                row,
                column,
                Conversion.of(load.settings.fixedMetric().orElse(Metric.R)));
    }

    /** Reads the cell for two variables, or for the diagonal. Returns whether it gave a correlation. */
    public boolean read(int first, int second, int row, int column, Conversion conversion) {
        if (first < 0 || second < 0 || load.cells.isGap(row, column)) {
            return false;
        }
        Metric metric = conversion.metric();
        if (first == second) {
            readDiagonal(first, row, column, metric);
            return false;
        }
        anyCell = true;
        String text = load.sheet.text(row, column);
        double written = metric == Metric.R ? Numerals.correlation(text) : load.cells.statistic(row, column);
        Value value = new Value(first, second, conversion.function().applyAsDouble(written), row, column, 1);
        if (metric == Metric.COV ? Double.isNaN(written) : !(Math.abs(value.r) < 1)) {
            study.faultInCell(
                    row,
                    column,
                    CellAdvice.notA(metric, text, written),
                    CellAdvice.remedy(metric, text, written, load.settings));
            return false;
        }
        if (text.endsWith(")") || text.endsWith("]")) {
            load.warn("what stands in brackets after a correlation is not read");
        }
        if (metric == Metric.COV) {
            covariances.add(value);
        } else {
            add(value);
        }
        return true;
    }

    public void computed(int first, int second, double r, int row) {
        anyCell = true;
        add(new Value(first, second, r, row, -1, 1));
    }

    /** Whether any cell of two variables that are kept has something in it, even a fault. */
    boolean hasAnyCell() {
        return anyCell;
    }

    /** Call it when all the cells are read, since a covariance needs the variances. */
    List<Value> finish() {
        for (Value covariance : covariances) {
            double r = covariance.r
                    / (study.statistics.deviationOf(covariance.first)
                            * study.statistics.deviationOf(covariance.second));
            if (Math.abs(r) < 1) {
                add(covariance.with(r, 1));
            } else if (Double.isNaN(r)) {
                fault(
                        covariance,
                        "the covariance needs the variances of both its variables",
                        "Give them on the diagonal, or give standard deviations.");
            } else {
                fault(
                        covariance,
                        "the covariance is too large for its variances: it gives " + label(covariance) + " = "
                                + Words.correlation(r),
                        "Check the three values.");
            }
        }
        return List.copyOf(byPair.values());
    }

    /** The matrix of these variables that has only these values. */
    static CorrelationMatrix matrix(List<Integer> variables, List<Value> values) {
        int[] places = new int[Collections.max(variables) + 1];
        for (int i = 0; i < variables.size(); i++) {
            places[variables.get(i)] = i;
        }
        double[] pairs = new double[Pairs.count(variables.size())];
        Arrays.fill(pairs, Double.NaN);
        for (Value value : values) {
            pairs[Pairs.index(places[value.first], places[value.second], variables.size())] = value.r;
        }
        return CorrelationMatrix.of(pairs);
    }

    private void readDiagonal(int variable, int row, int column, Metric metric) {
        if (metric == Metric.COV) {
            study.statistics.variance(variable, row, column);
        } else if (metric == Metric.R && !(Math.abs(load.cells.correlation(row, column) - 1) <= ROUNDING)) {
            study.faultInCell(
                    row,
                    column,
                    "the diagonal, " + label(variable, variable) + ", is "
                            + CellText.quote(load.sheet.text(row, column)) + " and not 1",
                    "Put " + (inTable ? "a reliability in brackets" : "1 in place of a reliability")
                            + ". For covariances, add " + Setting.METRIC.with(Metric.COV.keyword())
                            + ".");
        }
    }

    private void add(Value value) {
        load.variables.markPaired(value.pair());
        Value earlier = contradicted.get(value.pair()) ? null : byPair.putIfAbsent(value.pair(), value);
        if (earlier == null) {
            return;
        }
        if (load.settings.repeats == Settings.Repeats.AVERAGE) {
            int count = earlier.count + 1;
            byPair.put(value.pair(), earlier.with(earlier.r + (value.r - earlier.r) / count, count));
            load.note("Several values for one pair and study are averaged, at their smallest N.");
        } else if (Math.abs(earlier.r - value.r) > ROUNDING) {
            fault(
                    value,
                    label(value) + " has two values: " + Words.correlation(value.r) + " here and "
                            + Words.correlation(earlier.r) + " in row " + load.sheet.line(earlier.row),
                    CellAdvice.forTwoValues(
                            inTable && earlier.first != value.first,
                            earlier.row != value.row && !inTable,
                            load.settings));
            if (load.settings.invalid == Settings.Invalid.CELLS) {
                // Nothing tells which of the two is right.
                byPair.remove(value.pair());
                contradicted.set(value.pair());
            }
        }
    }

    private void fault(Value value, String problem, String remedy) {
        study.faultInCell(value.row, value.column, problem, remedy);
    }

    private String label(Value value) {
        return label(value.first, value.second);
    }

    private String label(int first, int second) {
        return "r(" + study.variable(first) + "," + study.variable(second) + ")";
    }
}
