package org.cmalang.stdlib.io.builder.internal;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.artefact.internal.Artefact;

/** The standard deviations and artefacts of one study's variables, by their indices in the file. */
public final class VariableStatistics {
    private final SheetLoad load;
    private final StudyBuilder study;
    private final Map<Integer, Double> deviations = new HashMap<>();
    private final Map<Artefact, Map<Integer, DoubleSummaryStatistics>> artefacts = new EnumMap<>(Artefact.class);

    VariableStatistics(SheetLoad load, StudyBuilder study) {
        this.load = load;
        this.study = study;
    }

    /** Reads a standard deviation, which may stand in brackets after a mean. */
    public void deviation(int variable, int row, int column) {
        if (variable >= 0 && !load.cells.isGap(row, column)) {
            deviation(variable, numberOrBracketed(row, column), row, column, "standard deviation");
        }
    }

    public void variance(int variable, int row, int column) {
        if (variable >= 0 && !load.cells.isGap(row, column)) {
            deviation(variable, Math.sqrt(load.cells.number(row, column)), row, column, "variance");
        }
    }

    public void computedDeviation(int variable, double sd) {
        deviations.put(variable, sd);
    }

    /** A value that cannot be used is only a warning, since most analyses need no artefacts. */
    public void artefact(Artefact kind, int variable, int row, int column) {
        if (variable < 0 || load.cells.isGap(row, column)) {
            return;
        }
        double marked = load.cells.statistic(row, column);
        double value = Double.isNaN(marked) ? numberOrBracketed(row, column) : marked;
        if (kind.allows(value)) {
            artefacts
                    .computeIfAbsent(kind, first -> new HashMap<>())
                    .computeIfAbsent(variable, first -> new DoubleSummaryStatistics())
                    .accept(value);
        } else {
            load.warn(
                    kind.rule() + " (write 80% as .8), so these cells of " + load.columnName(column)
                            + " are left unknown",
                    CellText.quote(load.sheet.text(row, column)) + " in row " + load.sheet.line(row));
        }
    }

    /** NaN if it is not known. */
    double deviationOf(int variable) {
        return deviations.getOrDefault(variable, Double.NaN);
    }

    Optional<Vector> deviationsOf(List<Integer> variables) {
        if (deviations.isEmpty()) {
            return Optional.empty();
        }
        if (!deviations.keySet().containsAll(variables)) {
            load.warn("standard deviations are not kept where a study lacks some of them", study.name());
            return Optional.empty();
        }
        return Optional.of(Vector.generate(variables.size(), i -> deviationOf(variables.get(i))));
    }

    Artefacts artefactsOf(List<Integer> variables) {
        return artefacts.isEmpty()
                ? Artefacts.unknown(variables.size())
                : new Artefacts(values(Artefact.RELIABILITY, variables), values(Artefact.RANGE_RATIO, variables));
    }

    private Vector values(Artefact kind, List<Integer> variables) {
        Map<Integer, DoubleSummaryStatistics> given = artefacts.getOrDefault(kind, Map.of());
        if (given.values().stream().anyMatch(values -> values.getMin() < values.getMax())) {
            load.warn(
                    "a variable's " + kind.singular() + " differs between the rows of a study, so the mean is used",
                    study.name());
        }
        return Vector.generate(variables.size(), i -> {
            DoubleSummaryStatistics values = given.get(variables.get(i));
            if (values == null) {
                return Double.NaN;
            }
            return values.getMin() < values.getMax() ? values.getAverage() : values.getMin();
        });
    }

    private void deviation(int variable, double sd, int row, int column, String what) {
        if (!(sd > 0)) {
            study.faultInCell(
                    row,
                    column,
                    CellText.quote(load.sheet.text(row, column)) + " is not a " + what,
                    "Give a positive number, or NA.");
            return;
        }
        Double earlier = deviations.putIfAbsent(variable, sd);
        if (earlier != null
                && Math.abs(earlier - sd) > StudyCorrelations.ROUNDING * sd
                && load.settings.repeats != Settings.Repeats.AVERAGE) {
            study.faultInCell(
                    row, column, load.variables.name(variable) + " has two " + what + "s", "Keep one of them.");
        }
    }

    private double numberOrBracketed(int row, int column) {
        double plain = load.cells.number(row, column);
        return Double.isNaN(plain)
                ? Numerals.number(CellText.bracketed(load.sheet.text(row, column)), load.cells.decimalMark())
                : plain;
    }
}
