package org.cmalang.stdlib.io.builder.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.StudyCorrelations.Value;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.StatedSizes;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;

/** One study while its cells are being read. A fault is kept, not thrown, so that all of them can be listed. */
public final class StudyBuilder {
    public final StudyCorrelations correlations;
    public final VariableStatistics statistics;

    private final SheetLoad load;
    private final String name;
    private final String label;
    private final int firstRow;
    private final Map<Integer, String> included = new LinkedHashMap<>();
    private final Map<String, Attribute> attributes = new LinkedHashMap<>();
    private final List<Fault> faults = new ArrayList<>();
    private int faultCount;
    private boolean hasFaultyCells;
    private int smallestN = Integer.MAX_VALUE;
    private int largestN;
    private int controls;
    private int unnamed;

    StudyBuilder(SheetLoad load, String name, String label, int firstRow) {
        this.load = load;
        this.name = name;
        this.label = label;
        this.firstRow = firstRow;
        this.correlations = new StudyCorrelations(load, this);
        this.statistics = new VariableStatistics(load, this);
    }

    public String name() {
        return name;
    }

    public Map<String, Attribute> attributes() {
        return attributes;
    }

    public boolean hasSize() {
        return largestN > 0;
    }

    /** The smallest N so far, or NaN. */
    public double size() {
        return hasSize() ? smallestN : Double.NaN;
    }

    public boolean hasFaults() {
        return !faults.isEmpty();
    }

    /** Makes this the study's next variable. Otherwise it has those with a correlation, in the order of the file. */
    public void include(int variable, String spelling) {
        if (variable >= 0) {
            included.putIfAbsent(variable, spelling);
        }
    }

    /** The study has at least this many variables, known only by their places. */
    public void leaveUnnamed(int count) {
        unnamed = Math.max(unnamed, count);
    }

    /** Reads a sample size, unless the cell is a gap or the settings give the sizes. */
    public void size(int row, int column) {
        if (load.cells.isGap(row, column) || !load.settings.sizes.isEmpty()) {
            return;
        }
        double n = load.cells.size(row, column);
        String text = load.sheet.text(row, column);
        List<Double> sizes = Double.isNaN(n) ? StatedSizes.range(text, load.cells.decimalMark()) : List.of(n);
        if (sizes.isEmpty() || !StatedSizes.arePossible(sizes)) {
            String problem = CellText.quote(text) + " is not a sample size";
            faultInCell(row, column, problem, "It must be a whole number of subjects, up to " + Study.MAX_N + ".");
            return;
        }
        for (double size : sizes) {
            size((int) size);
        }
    }

    public void size(int n) {
        smallestN = Math.min(smallestN, n);
        largestN = Math.max(largestN, Math.max(n, 1));
    }

    /** A partial correlation has the density of a plain one whose N is less by the number of controls. */
    public void controls(int count) {
        controls = Math.max(controls, count);
    }

    /** A fault of the study. A column of -1 stands for the whole row. */
    public void fault(int row, int column, String problem, String remedy) {
        faultCount++;
        if (faults.size() < Fault.MOST_LISTED) {
            faults.add(load.fault(row, column, name, problem, remedy));
        }
    }

    /** A fault of a cell that the caller does not use, so that the rest of the study can be kept on request. */
    public void faultInCell(int row, int column, String problem, String remedy) {
        if (load.settings.invalid == Settings.Invalid.CELLS) {
            load.result.leaveOutCell(load.fault(row, column, name, problem, remedy));
        } else {
            hasFaultyCells = true;
            fault(row, column, problem, remedy);
        }
    }

    /** Hands the study, or its faults, to the result. */
    public void finish() {
        List<Value> values = correlations.finish();
        if (load.variables.keepsOnlySome()
                && !correlations.hasAnyCell()
                && faults.stream().noneMatch(fault -> fault.column().isEmpty())) {
            load.result.leaveOutUnwanted(name);
        } else {
            hasFaultyCells &= !values.isEmpty() && hasSize();
            finish(() -> studies(values));
        }
    }

    /** The same for a study that reports only the common correlation of {@code p} variables. */
    public void finishSummary(double icc, int p) {
        finish(() -> List.of(new EquicorrelationSummary(name, icc, p, smallestN, attributes)));
    }

    String variable(int index) {
        return unnamed > 0 ? Integer.toString(index + 1) : load.variables.name(index);
    }

    private void finish(Supplier<List<Sample>> checked) {
        List<Sample> samples = List.of();
        try {
            samples = faults.isEmpty() ? checked.get() : samples;
        } catch (AnalysisException impossible) {
            fault(firstRow, -1, impossible.problem(), impossible.remedy());
        }
        if (samples.isEmpty()) {
            load.result.reject(name, faults, faultCount, hasFaultyCells);
            return;
        }
        if (smallestN < largestN) {
            load.warn(
                    "N differs between the correlations of a study, so the smallest is used",
                    name + " (" + smallestN + " to " + largestN + ")");
        }
        if (controls > 0) {
            load.note("The N of a partial correlation is reduced by its number of controls.");
        }
        samples.forEach(load.result::accept);
    }

    private List<Sample> studies(List<Value> values) {
        if (values.isEmpty()) {
            throw new AnalysisException("study " + name + " reports no correlation", "Give one, or remove the study.");
        }
        if (!hasSize()) {
            throw new AnalysisException(
                    "study " + name + " has no sample size",
                    "Fill it in, or give the sizes with " + Setting.SIZES + ".");
        }
        leaveUnnamed(load.variables.unnamed());
        try {
            return List.of(study(name, included, values));
        } catch (AnalysisException impossible) {
            hasFaultyCells = values.size() > 1 && smallestN - controls > 2;
            if (!hasFaultyCells || load.settings.invalid != Settings.Invalid.CELLS) {
                throw impossible;
            }
            load.warn("these studies cannot be one matrix, so each of their pairs is loaded as a study", name);
            return values.stream().<Sample>map(this::studyOfOnePair).toList();
        }
    }

    private Study studyOfOnePair(Value value) {
        return study(
                name + " (" + variable(value.first()) + "–" + variable(value.second()) + ")", Map.of(), List.of(value));
    }

    private Study study(String studyName, Map<Integer, String> firstVariables, List<Value> values) {
        BitSet correlated = new BitSet();
        correlated.set(0, unnamed);
        for (Value value : values) {
            correlated.set(value.first());
            correlated.set(value.second());
        }
        Map<Integer, String> variables = new LinkedHashMap<>(firstVariables);
        for (int index = correlated.nextSetBit(0); index >= 0; index = correlated.nextSetBit(index + 1)) {
            variables.putIfAbsent(index, variable(index));
        }
        List<Integer> own = List.copyOf(variables.keySet());
        return new Study(
                studyName,
                unnamed > 0 ? List.of() : List.copyOf(variables.values()),
                StudyCorrelations.matrix(own, values),
                smallestN - controls,
                statistics.deviationsOf(own),
                attributes,
                label,
                statistics.artefactsOf(own));
    }
}
