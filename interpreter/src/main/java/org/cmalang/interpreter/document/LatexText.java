package org.cmalang.interpreter.document;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns text into LaTeX that prints that text, and remembers whether pdfLaTeX alone can. */
final class LatexText {
    private static final Map<Character, String> COMMANDS = new HashMap<>();

    static {
        "#$%&_{}".chars().forEach(mark -> COMMANDS.put((char) mark, "\\" + (char) mark));
        define(
                "\\",
                "{}",
                "\\ textbackslash ~ textasciitilde ^ textasciicircum < textless > textgreater | textbar ` textasciigrave");
        define(
                "$\\",
                "$",
                "α alpha β beta γ gamma δ delta Δ Delta λ lambda μ mu ν nu ρ rho σ sigma Σ Sigma τ tau χ chi ω omega"
                        + " ≤ leq ≥ geq ≠ neq ≈ approx ± pm × times → rightarrow ← leftarrow ↔ leftrightarrow ∞ infty √ surd");
        COMMANDS.putAll(
                Map.of('−', "$-$", '–', "--", '—', "---", '²', "\\textsuperscript{2}", '"', "\\texttt{\\char34}"));
    }

    /** pdfLaTeX knows the Latin letters up to here, and the quotation marks. */
    private static final int LAST_LATIN = 0x17f;

    private static final String PUNCTUATION = "‘’“”…€";

    /** A longer word may be broken anywhere. */
    private static final int LONGEST_WORD = 24;

    private boolean needsUnicodeEngine;

    /** {@code pairs} is characters and the names of their commands, in turn. */
    private static void define(String before, String after, String pairs) {
        String[] words = pairs.split(" ", -1);
        for (int i = 0; i < words.length; i += 2) {
            COMMANDS.put(words[i].charAt(0), before + words[i + 1] + after);
        }
    }

    boolean needsUnicodeEngine() {
        return needsUnicodeEngine;
    }

    String of(List<StyledText> spans) {
        return spans.stream()
                .map(span -> span.isItalic() ? "\\textit{" + of(span.text()) + "}" : of(span.text()))
                .collect(Collectors.joining());
    }

    String of(String given) {
        String text = Normalizer.normalize(PlainText.line(given), Normalizer.Form.NFC);
        StringBuilder latex = new StringBuilder();
        for (int i = 0, word = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            word = letter == ' ' ? 0 : word + 1;
            if (word > LONGEST_WORD && letter <= LAST_LATIN) {
                latex.append("\\allowbreak{}");
            }
            // Two hyphens, quotes or commas would be joined into one sign.
            if (i > 0 && "-–—',".indexOf(letter) >= 0 && "-–—',".indexOf(text.charAt(i - 1)) >= 0) {
                latex.append("{\\kern0pt}");
            }
            String command = isInAGreekWord(text, i) ? null : COMMANDS.get(letter);
            needsUnicodeEngine |= command == null && letter > LAST_LATIN && PUNCTUATION.indexOf(letter) < 0;
            latex.append(command == null ? String.valueOf(letter) : command);
        }
        return latex.toString();
    }

    /** A Greek letter alone is a symbol, and is set as a formula. */
    private static boolean isInAGreekWord(String text, int at) {
        return isGreek(text, at)
                && IntStream.rangeClosed(at - 2, at)
                        .anyMatch(
                                start -> isGreek(text, start) && isGreek(text, start + 1) && isGreek(text, start + 2));
    }

    private static boolean isGreek(String text, int at) {
        return at >= 0
                && at < text.length()
                && Character.UnicodeScript.of(text.charAt(at)) == Character.UnicodeScript.GREEK;
    }
}
