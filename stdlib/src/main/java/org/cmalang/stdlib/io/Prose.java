package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.text.internal.Words;

/** Tells the titles, notes and headings of a sheet from its data. */
final class Prose {
    static final String UNREAD = "these rows hold numbers but are not read";

    private static final List<String> NOTE_OPENINGS = List.of(
            "note", "notes", "source", "sources", "anmerkung", "anmerkungen", "nota", "legend", "abbreviations");

    private Prose() {}

    /** Whether the row opens as a footnote or a comment does. "*Brown (2001)" does not: APA style stars included studies. */
    static boolean isNote(Sheet sheet, int row) {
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
    static boolean isComment(Sheet sheet, int row) {
        String opening = sheet.text(row, 0);
        return opening.startsWith("#")
                && (opening.length() == 1 || !Character.isDigit(opening.charAt(1)))
                && !opening.startsWith("#N/A")
                && !opening.endsWith("!");
    }

    /** Whether the text reads like a sentence, having more words in lower case than "van der Berg et al." has. */
    static boolean isSentence(String text) {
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

    static boolean isAllText(Cells cells, int row) {
        for (int column = 0; column < cells.sheet().width(row); column++) {
            if (cells.isNumeric(row, column)) {
                return false;
            }
        }
        return true;
    }

    /** A line drawn in dashes, as under the headings of a Markdown table. */
    static boolean isRule(Cells cells, int row) {
        String line = cells.sheet().joined(row);
        boolean drawn = line.contains("---") || line.contains("===") || line.contains("___") || line.contains("───");
        return drawn && CellText.squash(line).isEmpty();
    }

    /** Says which rows were passed over. One that may hold data is worth a warning. */
    static void report(Intake intake, List<Integer> rows) {
        List<String> harmless = new ArrayList<>();
        for (int row : rows) {
            boolean footnote = isNote(intake.sheet, row) && !isComment(intake.sheet, row);
            if (!footnote && intake.sheet.filled(row) > 2 && intake.cells.hasFraction(row)) {
                intake.warn(UNREAD, intake.quoteRow(row));
            } else if (!isRule(intake.cells, row)) {
                harmless.add(intake.quoteRow(row));
            }
        }
        if (!harmless.isEmpty()) {
            intake.note("Taken as titles or notes: " + Words.list(harmless) + ".");
        }
    }
}
