package org.cmalang.stdlib.io;

import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Numerals;
import org.cmalang.stdlib.text.internal.Words;

/** What to tell someone whose cell cannot be read, by what it probably is. */
final class CellAdvice {
    private CellAdvice() {}

    /** {@code r} is what the text reads as, or NaN. */
    static String notACorrelation(String text, double r) {
        return CellText.quote(text) + " is not a correlation"
                + (Double.isNaN(r) ? "" : ", which lies strictly between -1 and 1");
    }

    static String forCorrelation(String text, double r) {
        double size = Math.abs(r);
        if (size == 1) {
            return "If it was rounded, give more digits; if two variables are the same, leave one out.";
        }
        if (size == 9 || size == 99 || size == 999 || size == 9999) {
            return "If it is a code for a gap, add missing=" + Words.number(r) + ".";
        }
        if (size == Math.rint(size) && size < 1000) {
            return "Did you mean " + Words.correlation(r / (size < 100 ? 100 : 1000)) + "?";
        }
        if (!Double.isNaN(r)) {
            return "Check the value. It may be a covariance or a Fisher z.";
        }
        if (!Double.isNaN(Numerals.correlation(bracketed(text))) || text.endsWith("-")) {
            return "Write it without brackets, with any minus sign in front.";
        }
        if (text.startsWith("=")) {
            return "The formula has no saved value. Open the file in a spreadsheet program and save it again.";
        }
        return "Write a number such as -.35, or NA if it was not reported.";
    }

    /** Mirrored values are those of r(A,B) and r(B,A). */
    static String forTwoValues(boolean mirrored) {
        return "Keep one of them, or give separate samples their own labels."
                + (mirrored ? " To read one half of a table, add triangle=lower or triangle=upper." : "");
    }

    /** What stands in the round or square brackets that end the text; nothing if there are none. */
    static String bracketed(String text) {
        int open = text.endsWith(")") ? text.lastIndexOf('(') : text.endsWith("]") ? text.lastIndexOf('[') : -1;
        return open < 0 ? "" : text.substring(open + 1, text.length() - 1).strip();
    }
}
