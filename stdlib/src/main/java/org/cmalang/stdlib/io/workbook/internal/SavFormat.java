package org.cmalang.stdlib.io.workbook.internal;

import com.bedatadriven.spss.SpssDataFileReader;
import com.bedatadriven.spss.SpssVariable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.internal.TextFile;

/** An SPSS data file, as one sheet with the variables' names for headings. Values that it declares missing are gaps. */
final class SavFormat implements WorkbookFormat {
    /** The codes of DATE, DATETIME, ADATE and the like, whose values are seconds since the start of the Gregorian calendar. */
    private static final Set<Integer> DATE_FORMATS = Set.of(20, 22, 23, 24, 28, 29, 30, 38, 39, 41);

    private static final LocalDateTime FIRST_MOMENT = LocalDateTime.of(1582, 10, 14, 0, 0);

    private final byte[] bytes;
    private final boolean valueLabels;

    private SavFormat(byte[] bytes, boolean valueLabels) {
        this.bytes = bytes;
        this.valueLabels = valueLabels;
    }

    static WorkbookFormat open(String name, byte[] bytes, boolean valueLabels) throws IOException {
        if (TextFile.startsWith(bytes, '$', 'F', 'L', '3')) {
            throw new AnalysisException(
                    name + " is a compressed SPSS file, which cannot be loaded", "Save it as .sav, not .zsav.");
        }
        return new SavFormat(SavCompression.expand(name, bytes), valueLabels);
    }

    @Override
    public List<String> sheetNames() {
        return List.of("data");
    }

    @Override
    public boolean isHidden(int sheet) {
        return false;
    }

    @Override
    public String describe(String sheet) {
        return "An SPSS data file.";
    }

    @Override
    public void read(int sheet, Worksheet rows) throws IOException {
        SpssDataFileReader cases = new SpssDataFileReader(new ByteArrayInputStream(bytes));
        List<SpssVariable> variables = cases.getVariables().stream()
                .filter(variable -> !variable.isVeryLongStringSegment())
                .toList();
        List<Map<Double, String>> labels = labels(variables);
        for (int column = 0; column < variables.size(); column++) {
            rows.text(column, variables.get(column).getVariableName());
        }
        rows.endRow(1, false);
        for (int line = 2; !rows.isFull() && hasCase(cases, line - 2); line++) {
            for (int column = 0; column < variables.size(); column++) {
                SpssVariable variable = variables.get(column);
                if (!variable.isNumeric()) {
                    rows.text(column, text(cases, variable));
                } else if (!isMissing(cases, variable)) {
                    double value = cases.getDoubleValue(variable.getIndex());
                    String label = labels.get(column).get(value);
                    if (DATE_FORMATS.contains(variable.getPrintFormat().getType())) {
                        rows.text(column, DateCells.text(FIRST_MOMENT.plusSeconds((long) value)));
                    } else if (label == null) {
                        rows.number(column, value);
                    } else {
                        rows.text(column, label);
                    }
                }
            }
            rows.endRow(line, false);
        }
    }

    /** A file may claim any number of cases, but each takes at least one byte. */
    private boolean hasCase(SpssDataFileReader cases, int count) throws IOException {
        return count < bytes.length && cases.readNextCase();
    }

    /** A variable is read as its labels only if each of its values has one. Otherwise it is a measurement. */
    private List<Map<Double, String>> labels(List<SpssVariable> variables) throws IOException {
        List<Map<Double, String>> labels = new ArrayList<>();
        for (SpssVariable variable : variables) {
            labels.add(valueLabels && variable.isNumeric() ? variable.getValueLabels() : Map.of());
        }
        SpssDataFileReader cases = new SpssDataFileReader(new ByteArrayInputStream(bytes));
        for (int count = 0; hasCase(cases, count); count++) {
            Execution.checkpoint();
            for (int column = 0; column < variables.size(); column++) {
                SpssVariable variable = variables.get(column);
                if (!labels.get(column).isEmpty()
                        && !isMissing(cases, variable)
                        && !labels.get(column).containsKey(cases.getDoubleValue(variable.getIndex()))) {
                    labels.set(column, Map.of());
                }
            }
        }
        return labels;
    }

    private static boolean isMissing(SpssDataFileReader cases, SpssVariable variable) {
        double value = cases.getDoubleValue(variable.getIndex());
        return cases.isSystemMissing(variable.getIndex()) || !(value > -Double.MAX_VALUE) || variable.isMissing(value);
    }

    private static String text(SpssDataFileReader cases, SpssVariable variable) {
        String text = variable.isVeryLongString()
                ? cases.getVeryLongStringValue(variable.getIndex())
                : cases.getStringValue(variable.getIndex());
        return text == null ? "" : text;
    }
}
