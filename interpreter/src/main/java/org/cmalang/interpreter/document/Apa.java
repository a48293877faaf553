package org.cmalang.interpreter.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmalang.interpreter.result.Cell;

/** The typography of the APA's Publication Manual: which parts of a text are in italics, and true minus signs. */
final class Apa {
    /** Statistical symbols in Latin letters. Greek ones are upright. */
    private static final String SYMBOL = "(?:df|SE|SD|Mdn|[bBdFIkMnNpQrRtz])";

    private static final String NOT_IN_A_WORD = "(?<![\\p{L}\\p{N}_–.'-])";

    /** "r = .15", "Q(15) = 38.16", "I² = 62%", and the symbols that are words of a sentence. */
    private static final Pattern IN_A_SENTENCE = Pattern.compile(NOT_IN_A_WORD + SYMBOL
            + "(?=²?(?:\\([\\d., ]+\\))? [=<>≤≥] |²|-value)|(?<=Fisher's )z\\b|\\bk(?= \\(N\\))|(?<=k \\()N(?=\\))");

    private static final Pattern AS_A_HEADING = Pattern.compile("^(?:[IR](?=²$)|(?![IR]$)" + SYMBOL + "$)");

    /** A journal with its volume, or else the title of a book, which follows the year or starts the reference. */
    private static final Pattern JOURNAL = Pattern.compile("(?<=[.?] )[^.?]+, \\d+(?=(?:\\([^)]+\\))?, \\w)");

    private static final Pattern BOOK = Pattern.compile("(?<=\\d{4}\\)\\. )[^.(]+|^[^.(]+(?=\\(Version)");

    /** A hyphen that starts a number. */
    private static final Pattern MINUS = Pattern.compile("(?<=[ \\[])-(?=\\.?\\d)");

    private Apa() {}

    static List<StyledText> sentence(String text) {
        return italics(IN_A_SENTENCE, MINUS.matcher(text).replaceAll("−"));
    }

    static List<StyledText> heading(String text) {
        return italics(AS_A_HEADING, text);
    }

    static List<StyledText> reference(String text) {
        return italics(JOURNAL.matcher(text).find() ? JOURNAL : BOOK, text);
    }

    static String cell(Cell cell) {
        return cell instanceof Cell.Text ? cell.text().strip() : cell.text().replace('-', '−');
    }

    private static List<StyledText> italics(Pattern pattern, String text) {
        List<StyledText> spans = new ArrayList<>();
        int end = 0;
        for (Matcher match = pattern.matcher(text); match.find(); end = match.end()) {
            spans.add(new StyledText(text.substring(end, match.start()), false));
            spans.add(new StyledText(match.group(), true));
        }
        spans.add(new StyledText(text.substring(end), false));
        return spans.stream().filter(span -> !span.text().isEmpty()).toList();
    }
}
