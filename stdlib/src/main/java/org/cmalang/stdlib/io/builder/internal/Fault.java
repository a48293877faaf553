package org.cmalang.stdlib.io.builder.internal;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cmalang.stdlib.AnalysisException;

/** Something wrong at one place of a file. */
public record Fault(String sheet, int line, String column, String study, String problem, String remedy) {
    /** The start of a longer list would scroll out of sight. */
    static final int MOST_LISTED = 100;

    private static final int MOST_REMEDIES = 8;

    /** "row 4, column C (ri), study Brown: ...", without the study where the problem names it. */
    String describe() {
        return "row " + line + (column.isEmpty() ? "" : ", " + column)
                + (study.isEmpty() || problem.contains("study " + study) ? "" : ", study " + study) + ": " + problem;
    }

    /** One error for all the faults, in the order of the file. A remedy is given the first time that it applies. */
    static AnalysisException report(String file, List<Fault> faults, long count, String advice) {
        if (count == 1) {
            return new AnalysisException(
                    faults.get(0).sheet + ", " + faults.get(0).describe(),
                    (faults.get(0).remedy + " " + advice).strip());
        }
        List<String> sheets = faults.stream().map(Fault::sheet).distinct().toList();
        StringBuilder problems = new StringBuilder(
                (sheets.size() == 1 ? sheets.get(0) : file) + " has " + count + " faults, so no study was loaded:");
        StringBuilder remedies = new StringBuilder();
        Set<String> given = new HashSet<>();
        for (Fault fault : faults.stream()
                .sorted(Comparator.<Fault>comparingInt(fault -> sheets.indexOf(fault.sheet))
                        .thenComparingInt(Fault::line))
                .toList()) {
            problems.append("\n  ")
                    .append(sheets.size() == 1 ? "" : fault.sheet + ", ")
                    .append(fault.describe());
            if (given.add(fault.remedy) && given.size() <= MOST_REMEDIES) {
                remedies.append("Row ")
                        .append(fault.line)
                        .append(": ")
                        .append(fault.remedy)
                        .append('\n');
            }
        }
        problems.append(count > faults.size() ? "\n  and " + (count - faults.size()) + " more" : "");
        return new AnalysisException(problems.toString(), (remedies + advice).strip());
    }
}
