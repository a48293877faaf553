package org.cmalang.interpreter.report;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Joins the methods of many results into a paragraph that has each sentence and each citation once. */
final class MethodsParagraph {
    /** The space after a full stop that ends a word or a bracket, and is not that of an initial. */
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=[\\p{Ll}\\d)]\\.) (?=\\p{Lu})");

    /** "(Hedges &amp; Olkin, 1985)" or "(de Boor, 2001; Song, 2011)". */
    private static final Pattern CITATIONS = Pattern.compile(" \\(((?:[^();]+, \\d{4}(?:; )?)+)\\)");

    private MethodsParagraph() {}

    static String of(List<String> methods) {
        Set<String> cited = new HashSet<>();
        String paragraph =
                methods.stream().flatMap(SENTENCE_END::splitAsStream).distinct().collect(Collectors.joining(" "));
        return CITATIONS.matcher(paragraph).replaceAll(citations -> {
            String fresh = Arrays.stream(citations.group(1).split("; "))
                    .filter(cited::add)
                    .collect(Collectors.joining("; "));
            return fresh.isEmpty() ? "" : Matcher.quoteReplacement(" (" + fresh + ")");
        });
    }
}
