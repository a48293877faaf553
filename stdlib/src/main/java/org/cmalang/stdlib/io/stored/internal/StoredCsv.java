package org.cmalang.stdlib.io.stored.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.builder.internal.LayoutReader;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.column.internal.Totals;
import org.cmalang.stdlib.io.heading.internal.PairName;
import org.cmalang.stdlib.io.internal.CsvWriter;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.artefact.internal.Artefact;

/**
 * The CSV in which studies are saved, which every later version must read. It is the long layout with fixed headings,
 * and is read exactly as written: nothing in it is a title, a total or another spelling.
 *
 * <ul>
 *   <li>A study has a row for each of its pairs, in its own pair order, with an empty r where none is reported.
 *   <li>pos1 and pos2 are the places of the two variables in the analysis. Unnamed variables have only these.
 *   <li>An equicorrelation summary has one row, with icc and p.
 *   <li>All further columns are attributes. A leading apostrophe marks text, and is not part of it.
 *   <li>No heading stands twice. An attribute named like a fixed one, in any letter case and with any number of
 *       "attribute_" before it, gets one more.
 *   <li>The columns of {@link #OPTIONAL} come last, and only if a study needs them. No name of an attribute that a script
 *       or a file can give has a full stop, so earlier files cannot have these headings.
 * </ul>
 */
public final class StoredCsv implements LayoutReader {
    static final List<String> HEADINGS =
            List.of("study", "n", "var1", "var2", "r", "pos1", "pos2", "sd1", "sd2", "icc", "p");
    public static final String OPENING = String.join(",", HEADINGS);
    static final String LABEL = "study.label";
    static final List<String> RELIABILITIES = List.of("var1.reliability", "var2.reliability");
    static final List<String> RATIOS = List.of("var1.u", "var2.u");
    private static final List<String> OPTIONAL =
            List.of(LABEL, RELIABILITIES.get(0), RELIABILITIES.get(1), RATIOS.get(0), RATIOS.get(1));
    private static final String ESCAPE = "attribute_";
    private static final int STUDY = 0;
    private static final int N = 1;
    static final int FIRST = 2;
    private static final int R = 4;
    private static final int PLACE = 5;
    private static final int SD = 7;
    static final int ICC = 9;
    private static final int P = 10;

    public static boolean isIn(Sheet sheet) {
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
        return HEADINGS.contains(name.substring(start).toLowerCase(Locale.ROOT))
                || OPTIONAL.contains(name.substring(start));
    }

    /** Whether an attribute's text reads back as text without a mark, whichever decimal mark the file is given. */
    static boolean isPlainText(String text) {
        return !CellText.squash(text).isEmpty()
                && !text.equals("NA")
                && Double.isNaN(Numerals.number(text, '.'))
                && Double.isNaN(Numerals.number(text, ','));
    }

    @Override
    public LayoutKind layout() {
        return LayoutKind.LONG;
    }

    @Override
    public void readInto(SheetLoad load) {
        Sheet sheet = load.sheet;

        load.note("Exported studies.");
        List<String> headings = IntStream.range(0, sheet.width(0))
                .mapToObj(column -> text(sheet, 0, column))
                .toList();
        load.useHeadings(headings);
        Map<String, List<Integer>> rowsByStudy = new LinkedHashMap<>();
        Map<String, Double> placeByVariable = new LinkedHashMap<>();
        for (int row = 1; row < sheet.rows(); row++) {
            Execution.checkpoint();
            rowsByStudy
                    .computeIfAbsent(text(sheet, row, STUDY), name -> new ArrayList<>(1))
                    .add(row);
            for (int side = 0; side < 2; side++) {
                if (!sheet.isEmpty(row, FIRST + side)) {
                    placeByVariable.putIfAbsent(text(sheet, row, FIRST + side), load.cells.number(row, PLACE + side));
                }
            }
        }
        load.expectStudies(rowsByStudy.size());
        warnOfTotal(load);
        placeByVariable.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .forEach(entry -> load.variables.indexOf(entry.getKey()));
        int labels = headings.indexOf(LABEL);
        rowsByStudy.forEach((name, rows) -> {
            String label = sheet.isEmpty(rows.get(0), labels) ? name : text(sheet, rows.get(0), labels);
            read(load, headings, load.start(name, label, rows.get(0)), rows);
        });
    }

    /** Someone may have added a row of sums in a spreadsheet. */
    private static void warnOfTotal(SheetLoad load) {
        int last = load.sheet.rows() - 1;
        double above = IntStream.range(1, last)
                .mapToDouble(row -> load.cells.size(row, N))
                .sum();
        if (Totals.isLabel(load.sheet.text(last, STUDY)) && load.cells.size(last, N) == above) {
            load.warn("the last row is read as a study, but may be a total, since N is the sum of those above");
        }
    }

    private static void read(SheetLoad load, List<String> headings, StudyBuilder builder, List<Integer> rows) {
        int first = rows.get(0);
        for (int row : rows) {
            builder.size(row, N);
            readAttributes(load, builder, row);
        }
        if (load.sheet.isEmpty(first, STUDY)) {
            builder.fault(first, STUDY, "the row names no study", "Fill in the name.");
        }
        if (load.cells.isGap(first, ICC)) {
            readPairs(load, headings, builder, rows);
            builder.finish();
            return;
        }
        double icc = load.cells.number(first, ICC);
        int p = PairName.number(load.cells.name(first, P));
        if (rows.size() > 1 || Double.isNaN(icc) || p == 0 || !builder.hasSize()) {
            builder.fault(
                    first, ICC, "an equicorrelation needs one row, with numbers for icc, p and n", "Correct the row.");
        }
        builder.finishSummary(icc, p);
    }

    private static void readPairs(SheetLoad load, List<String> headings, StudyBuilder builder, List<Integer> rows) {
        Sheet sheet = load.sheet;
        boolean unnamed = sheet.isEmpty(rows.get(0), FIRST);
        int[] pair = new int[2];
        for (int row : rows) {
            for (int side = 0; side < 2; side++) {
                int place = PairName.number(load.cells.name(row, PLACE + side));
                if (unnamed != sheet.isEmpty(row, FIRST + side)
                        || (unnamed && (place < 1 || place > Study.MAX_VARIABLES))) {
                    builder.fault(
                            row,
                            FIRST + side,
                            "the row does not name both variables of its correlation",
                            "Fill in the names.");
                    return;
                }
                if (unnamed && !load.settings.variables.isEmpty()) {
                    return;
                }
                if (unnamed) {
                    pair[side] = place - 1;
                    builder.leaveUnnamed(place);
                } else {
                    pair[side] = load.variables.indexOf(text(sheet, row, FIRST + side));
                    builder.include(pair[side], text(sheet, row, FIRST + side));
                }
                builder.statistics.deviation(pair[side], row, SD + side);
                builder.statistics.artefact(
                        Artefact.RELIABILITY, pair[side], row, headings.indexOf(RELIABILITIES.get(side)));
                builder.statistics.artefact(Artefact.RANGE_RATIO, pair[side], row, headings.indexOf(RATIOS.get(side)));
            }
            builder.correlations.read(pair[0], pair[1], row, R);
        }
    }

    private static void readAttributes(SheetLoad load, StudyBuilder builder, int row) {
        Sheet sheet = load.sheet;
        for (int column = HEADINGS.size(); column < sheet.width(row); column++) {
            String raw = sheet.raw(row, column);
            if (raw.isEmpty() || raw.equals("NA") || OPTIONAL.contains(sheet.raw(0, column))) {
                continue;
            }
            double number = Numerals.number(raw, load.cells.decimalMark());
            Attribute value =
                    Double.isNaN(number) ? new Attribute.Text(CsvWriter.unmark(raw)) : new Attribute.Numeric(number);
            Attribute earlier = builder.attributes().put(attribute(text(sheet, 0, column)), value);
            if (sheet.isEmpty(0, column) || (earlier != null && !earlier.equals(value))) {
                builder.fault(
                        row, column, "an attribute needs a heading, and one value for the study", "Correct the cell.");
            }
        }
    }

    private static String text(Sheet sheet, int row, int column) {
        return CsvWriter.unmark(sheet.raw(row, column));
    }
}
