package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.internal.CsvWriter;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;

/**
 * The CSV in which studies are saved, which every later version must read. It is the long layout with fixed headings,
 * and is read to the letter: nothing in it is a title, a total or another spelling.
 *
 * <ul>
 *   <li>A study has a row for each of its pairs, in its own pair order, with an empty r where none is reported.
 *   <li>pos1 and pos2 are the places of the two variables in the analysis. Unnamed variables have only these.
 *   <li>An equicorrelation summary has one row, with icc and p.
 *   <li>All further columns are attributes. A leading apostrophe marks text, and is not part of it.
 *   <li>No heading stands twice. An attribute named like a fixed one, in any letter case and with any number of
 *       "attribute_" before it, gets one more.
 * </ul>
 */
final class StoredCsv implements Reading {
    static final List<String> HEADINGS =
            List.of("study", "n", "var1", "var2", "r", "pos1", "pos2", "sd1", "sd2", "icc", "p");
    static final String OPENING = String.join(",", HEADINGS);
    private static final String ESCAPE = "attribute_";
    private static final int STUDY = 0;
    private static final int N = 1;
    static final int FIRST = 2;
    private static final int R = 4;
    private static final int PLACE = 5;
    private static final int SD = 7;
    static final int ICC = 9;
    private static final int P = 10;

    static boolean isIn(Sheet sheet) {
        for (int column = 0; column < HEADINGS.size(); column++) {
            if (!sheet.text(0, column).equalsIgnoreCase(HEADINGS.get(column))) {
                return false;
            }
        }
        return true;
    }

    static String heading(String attribute) {
        return isReserved(attribute) ? ESCAPE + attribute : attribute;
    }

    private static String attribute(String heading) {
        return heading.startsWith(ESCAPE) && isReserved(heading) ? heading.substring(ESCAPE.length()) : heading;
    }

    private static boolean isReserved(String name) {
        int start = 0;
        while (name.startsWith(ESCAPE, start)) {
            start += ESCAPE.length();
        }
        return HEADINGS.contains(name.substring(start).toLowerCase(Locale.ROOT));
    }

    /** Whether an attribute's text reads back as text without a mark, whichever decimal mark the file is given. */
    static boolean isPlainText(String text) {
        return !CellText.squash(text).isEmpty()
                && !text.equals("NA")
                && Double.isNaN(Numerals.number(text, '.'))
                && Double.isNaN(Numerals.number(text, ','));
    }

    @Override
    public Layout layout() {
        return Layout.LONG;
    }

    @Override
    public void readInto(Intake intake) {
        Sheet sheet = intake.sheet;
        intake.variables.refuseRenaming();
        intake.note("Studies as export writes them.");
        intake.useHeadings(IntStream.range(0, sheet.width(0))
                .mapToObj(column -> text(sheet, 0, column))
                .toList());
        Map<String, List<Integer>> rowsByStudy = new LinkedHashMap<>();
        Map<String, Double> placeByVariable = new LinkedHashMap<>();
        for (int row = 1; row < sheet.rows(); row++) {
            Execution.checkpoint();
            rowsByStudy
                    .computeIfAbsent(text(sheet, row, STUDY), name -> new ArrayList<>(1))
                    .add(row);
            for (int side = 0; side < 2; side++) {
                if (!sheet.isEmpty(row, FIRST + side)) {
                    placeByVariable.putIfAbsent(text(sheet, row, FIRST + side), intake.cells.number(row, PLACE + side));
                }
            }
        }
        intake.expectStudies(rowsByStudy.size());
        placeByVariable.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .forEach(entry -> intake.variables.indexOf(entry.getKey()));
        rowsByStudy.forEach((name, rows) -> read(intake, intake.draft(name, rows.get(0)), rows));
    }

    private static void read(Intake intake, Draft draft, List<Integer> rows) {
        int first = rows.get(0);
        for (int row : rows) {
            draft.size(row, N);
            readAttributes(intake, draft, row);
        }
        if (intake.sheet.isEmpty(first, STUDY)) {
            draft.fault(first, STUDY, "the row names no study", "Fill in the name.");
        }
        if (intake.cells.isGap(first, ICC)) {
            readPairs(intake, draft, rows);
            draft.finish();
            return;
        }
        double icc = intake.cells.number(first, ICC);
        int p = PairName.number(intake.sheet.text(first, P));
        if (rows.size() > 1 || Double.isNaN(icc) || p == 0 || !draft.hasSize()) {
            draft.fault(
                    first, ICC, "an equicorrelation needs one row, with numbers for icc, p and n", "Correct the row.");
        }
        draft.finishSummary(icc, p);
    }

    private static void readPairs(Intake intake, Draft draft, List<Integer> rows) {
        Sheet sheet = intake.sheet;
        boolean unnamed = sheet.isEmpty(rows.get(0), FIRST);
        int[] pair = new int[2];
        for (int row : rows) {
            for (int side = 0; side < 2; side++) {
                int place = PairName.number(sheet.text(row, PLACE + side));
                if (unnamed != sheet.isEmpty(row, FIRST + side)
                        || (unnamed && (place < 1 || place > Study.MAX_VARIABLES))) {
                    draft.fault(
                            row,
                            FIRST + side,
                            "the row does not name both variables of its correlation",
                            "Fill in the names.");
                    return;
                }
                if (unnamed) {
                    pair[side] = place - 1;
                    draft.leaveUnnamed(place);
                } else {
                    pair[side] = intake.variables.indexOf(text(sheet, row, FIRST + side));
                    draft.include(pair[side], text(sheet, row, FIRST + side));
                }
                draft.deviation(pair[side], row, SD + side);
            }
            draft.correlation(pair[0], pair[1], row, R);
        }
    }

    private static void readAttributes(Intake intake, Draft draft, int row) {
        Sheet sheet = intake.sheet;
        for (int column = HEADINGS.size(); column < sheet.width(row); column++) {
            String raw = sheet.raw(row, column);
            if (raw.isEmpty() || raw.equals("NA")) {
                continue;
            }
            double number = Numerals.number(raw, intake.cells.decimalMark());
            Attribute value =
                    Double.isNaN(number) ? new Attribute.Text(CsvWriter.unmark(raw)) : new Attribute.Numeric(number);
            Attribute earlier = draft.attributes().put(attribute(text(sheet, 0, column)), value);
            if (sheet.isEmpty(0, column) || (earlier != null && !earlier.equals(value))) {
                draft.fault(
                        row, column, "an attribute needs a heading, and one value for the study", "Correct the cell.");
            }
        }
    }

    private static String text(Sheet sheet, int row, int column) {
        return CsvWriter.unmark(sheet.raw(row, column));
    }
}
