package org.cmalang.stdlib.io.table.internal;

import org.cmalang.stdlib.io.heading.internal.PairName;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.study.Study;

/** The label of a row or column of a table, such as "2. Verbal". The number is 0 if it has none. */
record TableLabel(int number, String name) {
    /** Reads "2", "2.0", "2.", "(2)", "2. Verbal", "(2) Verbal", "2) Verbal" and "2 Verbal". */
    static TableLabel of(String text) {
        double value = Numerals.number(text, '.');
        if (value >= 1 && value <= Study.MAX_VARIABLES && value == Math.rint(value)) {
            return new TableLabel((int) value, "");
        }
        int start = text.startsWith("(") || text.startsWith("[") ? 1 : 0;
        int end = start;
        while (end < text.length() && Character.isDigit(text.charAt(end))) {
            end++;
        }
        int number = PairName.number(text.substring(start, end));
        int name = end;
        while (name < text.length() && ".)]: ".indexOf(text.charAt(name)) >= 0) {
            name++;
        }
        boolean decimal = name == end + 1
                && text.charAt(end) == '.'
                && name < text.length()
                && Character.isDigit(text.charAt(name));
        return number == 0 || decimal || (name == end && end < text.length())
                ? new TableLabel(0, withoutFootnote(text))
                : new TableLabel(number, withoutFootnote(text.substring(name)));
    }

    /** The number if the text is nothing else, or 0. */
    static int bareNumber(String text) {
        TableLabel label = of(text);
        return label.name.isEmpty() ? label.number : 0;
    }

    /** What a row and its column have in common, even when R has turned "Job sat" into "Job.sat". */
    static String key(String text) {
        TableLabel label = of(text);
        return label.name.isEmpty() && label.number > 0 ? Integer.toString(label.number) : CellText.squash(label.name);
    }

    private static String withoutFootnote(String name) {
        int end = name.length();
        while (end > 1 && "*†‡ᵃᵇᶜᵈ ".indexOf(name.charAt(end - 1)) >= 0) {
            end--;
        }
        return name.substring(0, end);
    }
}
