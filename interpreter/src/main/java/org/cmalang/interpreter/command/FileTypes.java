package org.cmalang.interpreter.command;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.FileFaults;

/** File names whose ending gives the format. Insisting on it also keeps a slip from overwriting a script or its data. */
public final class FileTypes {
    private FileTypes() {}

    public static Type<Path> endingIn(String... allowed) {
        int last = allowed.length - 1;
        String endings = String.join(", ", Arrays.copyOf(allowed, last)) + " or " + allowed[last];
        return Types.PATH.map("a file name that ends in " + endings, file -> {
            if (Arrays.stream(allowed).noneMatch(ending -> endsIn(file, ending))) {
                throw new AnalysisException(
                        "the file name " + FileFaults.name(file) + " does not end in " + endings,
                        "The ending chooses the format, as in \"results" + allowed[0] + "\".");
            }
            return file;
        });
    }

    public static boolean endsIn(Path file, String ending) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }
}
