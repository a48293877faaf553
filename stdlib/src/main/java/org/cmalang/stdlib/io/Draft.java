package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** One study while its cells are being read. A fault is kept, not thrown, so that all of them can be listed. */
final class Draft {
    /** What arithmetic, but not typing, may leave between a cell and its mirror or between the diagonal and 1. */
    private static final double ROUNDING = 1e-9;

    private record Reported(int first, int second, double r, int row) {}

    private final Intake intake;
    private final Cells cells;
    private final String name;
    private final int firstRow;
    private final Map<Integer, Reported> correlations = new HashMap<>();
    private final BitSet correlated = new BitSet();
    private final Map<Integer, String> included = new LinkedHashMap<>();
    private final Map<Integer, Double> deviations = new HashMap<>();
    private final Map<String, Attribute> attributes = new LinkedHashMap<>();
    private final List<Fault> faults = new ArrayList<>();
    private String label;
    private int smallestN = Integer.MAX_VALUE;
    private int largestN;
    private int unnamed;
    private boolean inTable;

    Draft(Intake intake, String name, int firstRow) {
        this.intake = intake;
        this.cells = intake.cells;
        this.name = name;
        this.label = name;
        this.firstRow = firstRow;
    }

    String name() {
        return name;
    }

    void label(String source) {
        label = source;
    }

    boolean hasSize() {
        return largestN > 0;
    }

    /** Makes this the study's next variable. Otherwise it has those with a correlation, in the order of the file. */
    void include(int variable, String spelling) {
        included.putIfAbsent(variable, spelling);
    }

    /** The study has at least this many variables, known only by their places. */
    void leaveUnnamed(int count) {
        unnamed = Math.max(unnamed, count);
    }

    /** The two halves of a table may hold different samples, which changes the advice on a pair with two values. */
    void markAsTable() {
        inTable = true;
    }

    boolean hasFaults() {
        return !faults.isEmpty();
    }

    /** Reads the cell for two variables, or for the diagonal. Returns whether it reports a correlation. */
    boolean correlation(int first, int second, int row, int column) {
        String text = intake.sheet.text(row, column);
        if (cells.isGap(text)) {
            return false;
        }
        double r = Numerals.correlation(text);
        if (first == second) {
            if (!(Math.abs(r - 1) <= ROUNDING)) {
                fault(
                        row,
                        column,
                        "the diagonal, " + label(first, second) + ", is " + CellText.quote(text) + " and not 1",
                        "Put 1 or a dash in place of a reliability, and turn covariances into correlations.");
            }
            return false;
        }
        if (!(Math.abs(r) < 1)) {
            fault(row, column, CellAdvice.notACorrelation(text, r), CellAdvice.forCorrelation(text, r));
            return true;
        }
        if (text.endsWith(")") || text.endsWith("]")) {
            intake.warn("what stands in brackets after a correlation is not read");
        }
        Reported earlier = correlation(first, second, r, row);
        if (earlier != null && Math.abs(earlier.r - r) > ROUNDING) {
            fault(
                    row,
                    column,
                    label(first, second) + " has two values: " + Words.correlation(r) + " here and "
                            + Words.correlation(earlier.r) + " in row " + intake.sheet.line(earlier.row),
                    CellAdvice.forTwoValues(inTable && earlier.first != first));
        }
        return true;
    }

    /** Returns what was reported for the pair before, if anything. */
    private @Nullable Reported correlation(int first, int second, double r, int row) {
        correlated.set(first);
        correlated.set(second);
        return correlations.putIfAbsent(intake.variables.pair(first, second), new Reported(first, second, r, row));
    }

    void computedCorrelation(int first, int second, double r) {
        correlation(first, second, r, firstRow);
    }

    /** Reads a sample size, unless the cell is a gap or the options give the sizes. */
    void size(int row, int column) {
        if (cells.isGap(row, column) || !intake.options.sizes.isEmpty()) {
            return;
        }
        double n = cells.size(row, column);
        String text = intake.sheet.text(row, column);
        List<Double> sizes = Double.isNaN(n) ? StatedSizes.range(text, cells.decimalMark()) : List.of(n);
        if (sizes.isEmpty() || !StatedSizes.arePossible(sizes)) {
            fault(
                    row,
                    column,
                    CellText.quote(text) + " is not a sample size",
                    "It must be a whole number of subjects, up to " + Study.MAX_N + ".");
            return;
        }
        for (double size : sizes) {
            size((int) size);
        }
    }

    void size(int n) {
        smallestN = Math.min(smallestN, n);
        largestN = Math.max(largestN, Math.max(n, 1));
    }

    void deviation(int variable, int row, int column) {
        if (cells.isGap(row, column)) {
            return;
        }
        String text = intake.sheet.text(row, column);
        double plain = cells.number(row, column);
        double sd = Double.isNaN(plain) ? Numerals.number(CellAdvice.bracketed(text), cells.decimalMark()) : plain;
        Double earlier = deviations.put(variable, sd);
        if (!(sd > 0)) {
            fault(row, column, CellText.quote(text) + " is not a standard deviation", "Give a positive number, or NA.");
        } else if (earlier != null && Math.abs(earlier - sd) > ROUNDING * sd) {
            fault(row, column, variable(variable) + " has two standard deviations", "Keep one of them.");
        }
    }

    void computedDeviation(int variable, double sd) {
        deviations.put(variable, sd);
    }

    Map<String, Attribute> attributes() {
        return attributes;
    }

    void fault(int row, int column, String problem, String remedy) {
        intake.countFault();
        if (faults.size() < Fault.MOST_LISTED) {
            faults.add(intake.fault(row, column, name, problem, remedy));
        }
    }

    /** Hands the study, or its faults, to the intake. */
    void finish() {
        finish(this::study);
    }

    /** The same for a study that reports only the common correlation of {@code p} variables. */
    void finishSummary(double icc, int p) {
        finish(() -> new EquicorrelationSummary(name, icc, p, smallestN, attributes));
    }

    private void finish(Supplier<Sample> checked) {
        Sample sample = null;
        if (faults.isEmpty()) {
            try {
                sample = checked.get();
            } catch (AnalysisException impossible) {
                fault(firstRow, -1, impossible.problem(), impossible.remedy());
            }
        }
        if (sample == null) {
            intake.reject(name, faults);
            return;
        }
        if (smallestN < largestN) {
            intake.warn(
                    "N differs between the correlations of a study, so the smallest is used",
                    name + " (" + smallestN + " to " + largestN + ")");
        }
        intake.accept(sample);
    }

    private Study study() {
        if (correlations.isEmpty()) {
            throw new AnalysisException("study " + name + " reports no correlation", "Give one, or remove the study.");
        }
        if (!hasSize()) {
            throw new AnalysisException(
                    "study " + name + " has no sample size", "Fill it in, or give the sizes with n=.");
        }
        leaveUnnamed(intake.variables.unnamed());
        correlated.set(0, unnamed);
        for (int variable = correlated.nextSetBit(0); variable >= 0; variable = correlated.nextSetBit(variable + 1)) {
            include(variable, variable(variable));
        }
        List<Integer> own = List.copyOf(included.keySet());
        List<String> names = unnamed > 0 ? List.of() : List.copyOf(included.values());
        return new Study(
                name,
                names,
                matrix(own),
                smallestN,
                standardDeviations(own),
                attributes,
                label,
                Artefacts.unknown(own.size()));
    }

    private CorrelationMatrix matrix(List<Integer> own) {
        int[] places = new int[Collections.max(own) + 1];
        for (int i = 0; i < own.size(); i++) {
            places[own.get(i)] = i;
        }
        double[] pairs = new double[Pairs.count(own.size())];
        Arrays.fill(pairs, Double.NaN);
        for (Reported cell : correlations.values()) {
            pairs[Pairs.index(places[cell.first], places[cell.second], own.size())] = cell.r;
        }
        return CorrelationMatrix.of(pairs);
    }

    private Optional<Vector> standardDeviations(List<Integer> own) {
        if (deviations.isEmpty()) {
            return Optional.empty();
        }
        if (!deviations.keySet().containsAll(own)) {
            intake.warn("standard deviations are not kept where a study lacks some of them", name);
            return Optional.empty();
        }
        return Optional.of(Vector.of(own.stream().mapToDouble(deviations::get).toArray()));
    }

    private String label(int first, int second) {
        return "r(" + variable(first) + "," + variable(second) + ")";
    }

    private String variable(int index) {
        return unnamed > 0 ? Integer.toString(index + 1) : intake.variables.name(index);
    }
}
