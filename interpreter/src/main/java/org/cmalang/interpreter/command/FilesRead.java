package org.cmalang.interpreter.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.FileFaults;

/**
 * The scripts and data files that a session has read, which no command may overwrite. {@link Invocation} asks here
 * about every option whose value is a {@link Path}, so a command that writes a file needs no guard of its own.
 */
public final class FilesRead {
    /** What a file was read as. */
    public enum Use {
        SCRIPT("which is a script of this run"),
        DATA("from which studies were loaded"),
        /** It holds only what was loaded from it, so the studies may be exported to it again. */
        EXPORTED_STUDIES("from which studies were loaded");

        private final String clause;

        Use(String clause) {
            this.clause = clause;
        }
    }

    private final Map<Path, Use> useByFile = new LinkedHashMap<>();

    public void add(Path file, Use use) {
        useByFile.put(file.toAbsolutePath(), use);
    }

    void requireUnread(Path target, boolean exportsStudies) {
        if (!Files.isRegularFile(target)) {
            return;
        }
        for (Map.Entry<Path, Use> read : useByFile.entrySet()) {
            Use use = read.getValue();
            if (!(exportsStudies && use == Use.EXPORTED_STUDIES) && isSameFile(read.getKey(), target)) {
                throw new AnalysisException(
                        "this would overwrite " + FileFaults.name(target) + ", " + use.clause, "Choose another name.");
            }
        }
    }

    /** Follows links, and allows for a file system that ignores letter case. */
    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }
}
