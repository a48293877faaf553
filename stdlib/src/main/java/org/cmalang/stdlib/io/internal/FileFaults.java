package org.cmalang.stdlib.io.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Spelling;

/** Puts the failures of the file system into plain words. */
public final class FileFaults {
    /** How many files of a folder are compared with a name that was not found. */
    private static final int MOST_NEIGHBOURS = 2000;

    private FileFaults() {}

    /** The path as short as it can be written from the working folder. */
    public static String name(Path file) {
        Path here = Path.of("").toAbsolutePath();
        Path full = file.toAbsolutePath().normalize();
        return (full.startsWith(here) && !full.equals(here) ? here.relativize(full) : file.normalize()).toString();
    }

    public static AnalysisException reading(Path file, IOException cause) {
        if (Files.isDirectory(file)) {
            return new AnalysisException(name(file) + " is a folder, not a file", "Name one of the files in it.");
        }
        if (cause instanceof NoSuchFileException) {
            return new AnalysisException(
                    "there is no file " + name(file),
                    similarFile(file) + "Check the name. A relative path starts at the folder of the script.");
        }
        return new AnalysisException(
                "cannot read " + name(file) + ": " + reason(cause), "Check the path and the file's permissions.");
    }

    static AnalysisException writing(Path file, IOException cause) {
        String problem = "cannot write " + name(file) + ": ";
        if (cause instanceof NoSuchFileException
                && !Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
            return new AnalysisException(
                    problem + "its folder does not exist", "Create the folder first, or choose another.");
        }
        String reason = reason(cause);
        return reason.contains("space") || reason.contains("quota")
                ? new AnalysisException(problem + "the disk is full", "Free some space, or choose another disk.")
                : new AnalysisException(problem + reason, "Choose another name, or a folder that you may write to.");
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        return reason == null ? "the system refused" : reason.toLowerCase(Locale.ROOT);
    }

    /** "Did you mean X? " for a file in the same folder, or nothing. */
    public static String similarFile(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null) {
            return "";
        }
        String wanted = String.valueOf(file.getFileName());
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> neighbours = Files.newDirectoryStream(folder)) {
            Iterator<Path> each = neighbours.iterator();
            while (each.hasNext() && names.size() < MOST_NEIGHBOURS) {
                String name = String.valueOf(each.next().getFileName());
                if (name.startsWith(wanted + ".")) {
                    return "Did you mean " + name + "? ";
                }
                names.add(name);
            }
        } catch (IOException unlisted) {
            return "";
        }
        Collections.sort(names);
        return Spelling.suggestion(wanted, names);
    }
}
