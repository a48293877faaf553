package org.cmalang.interpreter.script;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * The text of a script.
 *
 * @param name what messages call it
 * @param text with every line ending as a single line feed
 * @param file where it came from; null for text that was typed or piped in
 */
public record Script(String name, String text, @Nullable Path file) {
    private static final int MAX_MEGABYTES = 16;

    public Script {
        text = text.replace("\r\n", "\n").replace('\r', '\n');
        text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Text whose paths are relative to the working folder. */
    public static Script of(String name, String text) {
        return new Script(name, text, null);
    }

    /** Reads a file in any common encoding, or throws an {@code AnalysisException} that says why not. */
    public static Script read(Path file) {
        try {
            return new Script(
                    file.toString(), TextFile.read(file, MAX_MEGABYTES).text(), file);
        } catch (AnalysisException fault) {
            if (!fault.problem().endsWith(TextFile.BINARY)) {
                throw fault;
            }
            throw new AnalysisException(
                    fault.problem(),
                    "A script is plain text. Another meta-analysis program also ends its files in .cma: if this is one of"
                            + " those, export its data as CSV and load that.");
        }
    }

    /** Reads a stream to its end, as {@link #read(Path)} does a file. */
    public static Script read(String name, InputStream in) {
        try {
            byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
            if (bytes.length > MAX_MEGABYTES << 20) {
                throw new AnalysisException(
                        name + " is larger than the limit of " + MAX_MEGABYTES + " MB", "Check that it is a script.");
            }
            return of(name, TextFile.decode(name, bytes).text());
        } catch (IOException e) {
            throw new AnalysisException("cannot read " + name + ": " + e.getMessage(), "Name a script instead.");
        }
    }

    /** The file that this script means by a path. */
    public Path resolve(String path) {
        if (path.isBlank()) {
            throw new AnalysisException("the file name is empty", "Name a file, as in \"studies.csv\".");
        }
        try {
            if (path.startsWith("~/")) {
                return Path.of(System.getProperty("user.home"), path.substring(2));
            }
            return file == null ? Path.of(path) : file.resolveSibling(path);
        } catch (InvalidPathException e) {
            throw new AnalysisException(
                    "\"" + path + "\" cannot name a file on this system", "Leave unusual characters out of the name.");
        }
    }
}
