package org.cmalang.repl.console;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.Map;

/** Stand-ins for the characters of tables and plots that an older encoding lacks. */
final class LookAlikes {
    private static final String FANCY = "–—−─│·×‘’“”░▒▓█";
    private static final String PLAIN = "----|.x''\"\".:*#";
    private static final Map<Character, String> SPELT = Map.of(
            'χ', "chi", 'τ', "tau", 'ρ', "rho", 'β', "beta", 'σ', "sigma", 'λ', "lambda", '≤', "<=", '≥', ">=", '±',
            "+-");

    private LookAlikes() {}

    static String fit(String text, Charset charset) {
        CharsetEncoder encoder = charset.newEncoder();
        StringBuilder fitted = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            String character = Character.toString(c);
            String shown = encoder.canEncode(character) ? character : standIn(character);
            // A longer stand-in takes its room from a column's padding, which keeps the table straight.
            for (int extra = shown.length() - character.length(); extra > 0 && isPadded(fitted); extra--) {
                fitted.setLength(fitted.length() - 1);
            }
            fitted.append(shown);
        });
        return fitted.toString();
    }

    private static boolean isPadded(StringBuilder text) {
        return text.indexOf("  ", text.length() - 2) >= 0;
    }

    private static String standIn(String character) {
        char c = character.charAt(0);
        if (FANCY.indexOf(c) >= 0) {
            return String.valueOf(PLAIN.charAt(FANCY.indexOf(c)));
        }
        if (Character.getType(c) == Character.OTHER_SYMBOL) {
            return c >= '┌' && c <= '╋' ? "+" : "*";
        }
        // Decomposing turns ² into 2, … into ... and ő into o with an accent that can be dropped.
        String bare = Normalizer.normalize(character, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
        return SPELT.getOrDefault(c, bare);
    }
}
