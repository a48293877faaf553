package org.cmalang.stdlib.io.sheet.internal;

import java.util.List;
import java.util.Locale;

/** Tells the titles, notes and headings of a sheet from its data. */
public final class TextRows {

    private static final List<String> NOTE_OPENINGS = List.of(
            "note", "notes", "source", "sources", "anmerkung", "anmerkungen", "nota", "legend", "abbreviations");

    private TextRows() {}

    /** Whether the row opens as a footnote or a comment does. "*Brown (2001)" does not: APA style stars included studies. */
    public static boolean isNote(Sheet sheet, int row) {
        String opening = sheet.text(row, sheet.firstFilled(row)).toLowerCase(Locale.ROOT);
        if (opening.startsWith("*") || opening.startsWith("†") || opening.startsWith("+p")) {
            String line = sheet.joined(row);
            return line.contains("<") || line.contains("≤") || line.contains("signifi");
        }
        for (String word : NOTE_OPENINGS) {
            if (opening.startsWith(word)
                    && (opening.equals(word) || ".:".indexOf(opening.charAt(word.length())) >= 0)) {
                return true;
            }
        }
        return isComment(sheet, row) || opening.startsWith("```");
    }

    /** "#3" is a label, and "#N/A" a gap. */
    public static boolean isComment(Sheet sheet, int row) {
        String opening = sheet.text(row, 0);
        return opening.startsWith("#")
                && (opening.length() == 1 || !Character.isDigit(opening.charAt(1)))
                && !opening.startsWith("#N/A")
                && !opening.endsWith("!");
    }

    /** Whether the text reads like a sentence, having more words in lower case than "van der Berg et al." has. */
    public static boolean isSentence(String text) {
        int words = 0;
        for (int at = text.indexOf(' '); at >= 0 && at + 2 < text.length(); at = text.indexOf(' ', at + 1)) {
            words += Character.isLowerCase(text.charAt(at + 1))
                            && !text.startsWith("et al", at + 1)
                            && !text.startsWith("al", at + 1)
                    ? 1
                    : 0;
        }
        return words > 2;
    }

    public static boolean isAllText(Cells cells, int row) {
        for (int column = 0; column < cells.sheet().width(row); column++) {
            if (cells.isNumeric(row, column)) {
                return false;
            }
        }
        return true;
    }

    /** A line drawn in dashes, as under the headings of a Markdown table. */
    public static boolean isRule(Cells cells, int row) {
        String line = cells.sheet().joined(row);
        boolean drawn = line.contains("---") || line.contains("===") || line.contains("___") || line.contains("───");
        return drawn && CellText.squash(line).isEmpty();
    }
}
