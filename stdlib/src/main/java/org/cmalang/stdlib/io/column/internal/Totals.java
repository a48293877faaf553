package org.cmalang.stdlib.io.column.internal;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Sheet;

/** Tells the rows that sum up others from the studies, by their labels and by their N. */
public final class Totals {
    private static final Set<String> SUMMARY_WORDS = Set.of(("total totals subtotal totaln grandtotal sum mean average"
                    + " median overall pooled summary combined all model random fixed common prediction summe gesamt"
                    + " mittelwert")
            .split(" "));

    /** These may stand beside the others, but make no summary alone. */
    private static final Set<String> COMPANIONS = Set.of(("grand sub weighted unweighted effect effects size estimate"
                    + " correlation r n studies samples re fe ee equal interval of for across 95 percent ci")
            .split(" "));

    private Totals() {}

    /** "Total (95% CI)" and "Random effects model" do; "Model 2" and "Sum (2004)" do not. */
    public static boolean isLabel(String label) {
        int bracket = label.indexOf('(');
        boolean dated = bracket > 0 && (label.startsWith("19", bracket + 1) || label.startsWith("20", bracket + 1));
        boolean summary = false;
        for (String word : CellText.words(bracket > 0 && !dated ? label.substring(0, bracket) : label)) {
            if (!SUMMARY_WORDS.contains(word) && !COMPANIONS.contains(word)) {
                return false;
            }
            summary |= SUMMARY_WORDS.contains(word);
        }
        return summary;
    }

    /** Drops the totals among the rows that may be one, and warns of every other row that looks like one. */
    static int[] drop(SheetLoad load, Header header, int[] rows, int label, int size, IntPredicate possible) {
        int[] kept = new int[rows.length];
        int count = 0;
        int sectionStart = 0;
        double sum = 0;
        double sectionSum = 0;
        for (int row : rows) {
            double n = load.cells.size(row, size);
            boolean addsUp =
                    possible.test(row) && ((count > 1 && n == sum) || (count > sectionStart + 1 && n == sectionSum));
            boolean called = isCalledTotal(header, row, label);
            boolean bottomLine = addsUp && row == rows[rows.length - 1] && load.sheet.isEmpty(row, label);
            if (bottomLine || (called && count > 0 && possible.test(row))) {
                load.warn("these rows are taken as totals, and are not read", load.quoteRow(row));
                sectionStart = count;
                sectionSum = 0;
                continue;
            }
            if (addsUp) {
                load.warn(
                        "these rows are read as studies, but may be totals, since N is the sum of those above",
                        load.quoteRow(row));
            } else if (called && !load.sheet.isEmpty(row, label)) {
                load.warn(CellText.quote(load.sheet.text(row, label)) + " is read as a study, but may be a total");
            }
            kept[count++] = row;
            sum += Double.isNaN(n) || load.cells.isGap(row, size) ? 0 : n;
            sectionSum += Double.isNaN(n) || load.cells.isGap(row, size) ? 0 : n;
        }
        return Arrays.copyOf(kept, count);
    }

    /** The word stands in place of the label, or in a column of numbers. In another, "overall" may be an attribute. */
    private static boolean isCalledTotal(Header header, int row, int label) {
        Sheet sheet = header.sheet();
        int first = sheet.firstFilled(row);
        if (isLabel(sheet.text(row, first)) && !header.holdsText(first)) {
            return true;
        }
        return label >= 0 && isLabel(sheet.text(row, sheet.isEmpty(row, label) ? first : label));
    }
}
