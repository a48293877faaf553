package org.cmalang.stdlib.io.sheet.internal;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the cells of a sheet as numbers and gaps, by the conventions that the sheet itself shows. */
public final class Cells {
    /** What programs write for a missing value of any kind. */
    private static final Set<String> UNKNOWN =
            Set.of("", ".", "?", "na", "n/a", "n.a.", "n.a", "<na>", "nan", "null", "#n/a", "#nv", "#null!");

    /** What people write for a missing number. Elsewhere these may be real text. */
    private static final Set<String> UNREPORTED = Set.of(
            "nr",
            "n/r",
            "n.r.",
            "nd",
            "n.d.",
            "k.a.",
            "none",
            "missing",
            "unknown",
            "not reported",
            "unreported",
            "not available",
            "…",
            "...",
            "..",
            "/",
            ".a",
            ".b",
            ".c");

    private static final int ROWS_THAT_VOTE = 300;

    private final Sheet sheet;
    private final List<String> missingCodes;
    private final char decimalMark;

    /** The codes are further ways to write a gap, such as -99. */
    public Cells(Sheet sheet, List<String> missingCodes) {
        this.sheet = sheet;
        this.missingCodes = missingCodes;
        this.decimalMark = commonDecimalMark(sheet);
    }

    public Sheet sheet() {
        return sheet;
    }

    public char decimalMark() {
        return decimalMark;
    }

    /** The same conventions for an edited copy of the sheet. */
    public Cells of(Sheet edited) {
        return new Cells(edited, missingCodes);
    }

    /** Whether the cell says that a number is not known. */
    public boolean isGap(int row, int column) {
        return isGap(sheet.text(row, column));
    }

    public boolean isGap(String text) {
        return isUnknown(text) || (!endsWithDigit(text) && UNREPORTED.contains(text.toLowerCase(Locale.ROOT)));
    }

    /** Whether the text says that a value, number or not, is not known. */
    public boolean isUnknown(String text) {
        for (String code : missingCodes) {
            if (code.equalsIgnoreCase(text) || Numerals.number(code, '.') == Numerals.number(text, decimalMark)) {
                return true;
            }
        }
        return !endsWithDigit(text) && (UNKNOWN.contains(text.toLowerCase(Locale.ROOT)) || Numerals.isDash(text));
    }

    public boolean isDash(int row, int column) {
        return Numerals.isDash(sheet.text(row, column));
    }

    /** NaN unless the cell holds something written like a correlation, which may still be out of range. */
    public double correlation(int row, int column) {
        return Numerals.correlation(sheet.text(row, column));
    }

    public double number(int row, int column) {
        return Numerals.number(sheet.text(row, column), sheet.isTypedNumber(row, column) ? '.' : decimalMark);
    }

    /** A statistic of any size, which may have significance stars as a correlation may. */
    public double statistic(int row, int column) {
        double plain = number(row, column);
        return Double.isNaN(plain) ? correlation(row, column) : plain;
    }

    public double size(int row, int column) {
        return sheet.isTypedNumber(row, column)
                ? number(row, column)
                : Numerals.size(sheet.text(row, column), decimalMark);
    }

    /** The cell as the name of a variable. A program may have written the number 2 as 2.0 or 2.00E+00. */
    public String name(int row, int column) {
        String text = sheet.text(row, column);
        double number = text.contains(".0") || text.contains("E+") || text.contains("e+")
                ? Numerals.number(text, '.')
                : Double.NaN;
        return number == (int) number ? Integer.toString((int) number) : text;
    }

    public boolean isNumeric(int row, int column) {
        return !Double.isNaN(correlation(row, column)) || !Double.isNaN(number(row, column));
    }

    /** Whether the cell is a number between -1 and 1 other than 0, which no heading, count or code is. */
    public boolean isFraction(int row, int column) {
        double value = Math.abs(correlation(row, column));
        return value > 0 && value < 1;
    }

    public boolean hasFraction(int row) {
        for (int column = 0; column < sheet.width(row); column++) {
            if (isFraction(row, column)) {
                return true;
            }
        }
        return false;
    }

    private static boolean endsWithDigit(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(text.length() - 1));
    }

    private static char commonDecimalMark(Sheet sheet) {
        int commasOverPoints = 0;
        for (int row = 0; row < Math.min(sheet.rows(), ROWS_THAT_VOTE); row++) {
            for (int column = 0; column < sheet.width(row); column++) {
                char mark = sheet.isTypedNumber(row, column) ? 0 : Numerals.provenMark(sheet.text(row, column));
                commasOverPoints += mark == ',' ? 1 : mark == '.' ? -1 : 0;
            }
        }
        return commasOverPoints > 0 ? ',' : '.';
    }
}
