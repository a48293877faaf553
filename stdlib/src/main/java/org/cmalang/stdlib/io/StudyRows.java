package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Sheet;

/** The rows of one study, and a name for it that no other study of the file has. */
@SuppressWarnings("ArrayRecordComponent") // Never compared; a million rows should not be boxed.
record StudyRows(String name, String label, int[] rows) {
    /** A study for each row. */
    static List<StudyRows> each(Intake intake, Header header, int[] rows, int label) {
        Intake.requireStudyLimit(intake.sheet.name(), rows.length);
        List<int[]> groups = new ArrayList<>();
        for (int row : rows) {
            groups.add(new int[] {row});
        }
        return named(intake, header, groups, label, distinguishers(header, label));
    }

    /**
     * A study for each label, in the order of the file. A blank label continues the one above, as merged cells do. Rows
     * that share a label but not their author, year or sample are different studies.
     */
    static List<StudyRows> byLabel(Intake intake, Header header, int[] rows, int label, boolean bySample) {
        Sheet sheet = intake.sheet;
        List<Integer> further = bySample ? distinguishers(header, label) : new ArrayList<>();
        further.removeIf(column -> numbersTheRows(header, column));
        Map<String, Integer> groupByKey = new HashMap<>();
        Map<String, String[]> lastDetails = new HashMap<>();
        int[] groupOfRow = new int[rows.length];
        String key = "";
        for (int i = 0; i < rows.length; i++) {
            Execution.checkpoint();
            if (!sheet.isEmpty(rows[i], label)) {
                key = key(sheet.text(rows[i], label));
            } else if (label >= 0 && i > 0) {
                intake.note("Rows without a label continue the study above.");
            }
            String full = further.isEmpty()
                    ? key
                    : key
                            + details(
                                    intake,
                                    rows[i],
                                    further,
                                    lastDetails.computeIfAbsent(key, k -> new String[further.size()]));
            Integer known = groupByKey.putIfAbsent(full, groupByKey.size());
            groupOfRow[i] = known == null ? groupByKey.size() - 1 : known;
            Intake.requireStudyLimit(sheet.name(), groupByKey.size());
        }
        List<StudyRows> studies = named(intake, header, collect(rows, groupOfRow, groupByKey.size()), label, further);
        StudyNames.warnOfLikeNames(intake, studies.stream().map(StudyRows::name).toList());
        return studies;
    }

    int first() {
        return rows[0];
    }

    /** Labels are the same whatever their letter case or final full stop, and whatever a word processor did to their punctuation. */
    static String key(String label) {
        String text = label.endsWith(".") ? label.substring(0, label.length() - 1) : label;
        return text.toLowerCase(Locale.ROOT).replace('’', '\'').replace('–', '-');
    }

    /** The row's year, sample and so on. Where it has none, those last seen under its label. */
    private static String details(Intake intake, int row, List<Integer> columns, String[] last) {
        for (int i = 0; i < last.length; i++) {
            last[i] = intake.cells.isGap(row, columns.get(i)) ? last[i] : key(intake.sheet.text(row, columns.get(i)));
        }
        return "\n" + String.join("\n", last);
    }

    private static List<Integer> distinguishers(Header header, int label) {
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; label >= 0 && column < header.size(); column++) {
            String heading = header.heading(column);
            boolean source = Role.STUDY.isNamedBy(heading) && !Role.STUDY.isVaguelyNamedBy(heading);
            if (column != label && (source || Role.YEAR.isNamedBy(heading) || Role.SAMPLE.isNamedBy(heading))) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** An "id" that is new in every row counts correlations, not samples. */
    private static boolean numbersTheRows(Header header, int column) {
        return CellText.squash(header.heading(column)).equals("id") && !repeats(header, column);
    }

    /** Whether a value stands twice among the first of the column. */
    static boolean repeats(Header header, int column) {
        Set<String> seen = new HashSet<>();
        for (int row : header.sample(column)) {
            if (!seen.add(header.sheet().text(row, column))) {
                return true;
            }
        }
        return false;
    }

    private static List<int[]> collect(int[] rows, int[] groupOfRow, int count) {
        int[] sizes = new int[count];
        for (int group : groupOfRow) {
            sizes[group]++;
        }
        List<int[]> groups = new ArrayList<>();
        for (int size : sizes) {
            groups.add(new int[size]);
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            groups.get(groupOfRow[i])[--sizes[groupOfRow[i]]] = rows[i];
        }
        return groups;
    }

    private static List<StudyRows> named(
            Intake intake, Header header, List<int[]> groups, int label, List<Integer> further) {
        List<String> names = StudyNames.of(intake, header, groups, label, further);
        List<StudyRows> studies = new ArrayList<>();
        Map<String, String> spellings = new HashMap<>();
        for (int k = 0; k < groups.size(); k++) {
            String given = label < 0 ? "" : StudyNames.text(intake.sheet, groups.get(k)[0], label);
            String source = given.isEmpty() ? names.get(k) : spellings.computeIfAbsent(key(given), first -> given);
            studies.add(new StudyRows(names.get(k), source, groups.get(k)));
        }
        return studies;
    }
}
