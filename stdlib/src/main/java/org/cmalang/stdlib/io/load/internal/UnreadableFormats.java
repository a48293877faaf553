package org.cmalang.stdlib.io.load.internal;

import java.util.List;
import java.util.Locale;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.TextFile;
import org.cmalang.stdlib.io.stored.internal.StoredJson;

/** Names the kinds of file that people have but that cannot be read, and the way to convert each. */
final class UnreadableFormats {
    private static final String SAVE_AS = "Open it in the program that made it, and save it as .csv or .xlsx.";

    private UnreadableFormats() {}

    static void refuse(String name, byte[] bytes) {
        if (TextFile.startsWith(bytes, '<', 's', 't', 'a', 't', 'a', '_')) {
            throw refusal(name, "a Stata data file", SAVE_AS);
        }
        if (TextFile.startsWith(bytes, 0x1F, 0x8B)) {
            throw refusal(name, "compressed, or a data file of R", "Unpack it, or write it from R with write.csv.");
        }
        if (TextFile.startsWith(bytes, '%', 'P', 'D', 'F')) {
            throw refusal(name, "a PDF document", "Copy its table into a spreadsheet, and save that as .csv or .xlsx.");
        }
    }

    static void refuse(String name, String text) {
        String opening = opening(text).toLowerCase(Locale.ROOT);
        for (String markup : List.of("<!doctype", "<html", "<table", "<?xml", "{\\rtf")) {
            if (opening.startsWith(markup)) {
                throw refusal(name, "a web page or a formatted document", SAVE_AS);
            }
        }
        if (opening.startsWith("[{") || opening.startsWith("[\n") || opening.startsWith("[\r")) {
            throw StoredJson.notStudies(name);
        }
    }

    static String opening(String text) {
        return text.substring(0, Math.min(text.length(), 100)).stripLeading();
    }

    private static AnalysisException refusal(String name, String kind, String remedy) {
        return new AnalysisException(name + " is " + kind + ", which cannot be loaded", remedy);
    }
}
