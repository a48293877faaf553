package org.cmalang.stdlib.text.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.cmalang.stdlib.AnalysisException;

/** Variables are the same when their names are, whatever the letter case or the surrounding spaces. */
public final class VariableNames {
    private VariableNames() {}

    /** The form in which names are compared. */
    public static String key(String name) {
        String key = name.strip();
        // Unicode's tables are slow to load, so names without accents avoid them.
        for (int i = 0; i < key.length(); i++) {
            if (key.charAt(i) > Byte.MAX_VALUE) {
                return Normalizer.normalize(key, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
            }
        }
        return key.toLowerCase(Locale.ROOT);
    }

    /** The index of a variable, or an error that names the nearest. */
    public static int indexOf(String name, List<String> variables) {
        String key = key(name);
        for (int i = 0; i < variables.size(); i++) {
            if (key(variables.get(i)).equals(key)) {
                return i;
            }
        }
        throw new AnalysisException(
                "there is no variable " + name,
                Spelling.suggestion(name, variables) + "The variables are " + Words.list(variables) + ".");
    }
}
