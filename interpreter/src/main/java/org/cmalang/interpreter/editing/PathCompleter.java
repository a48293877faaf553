package org.cmalang.interpreter.editing;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.TerminalText;

/** Completes the name of a file. */
public final class PathCompleter {
    private static final int MOST = 5000;

    private PathCompleter() {}

    /**
     * The files and folders whose paths, as seen from the script, begin as typed. Hidden ones are offered once their dot is typed.
     *
     * @param opening what to put before a path, such as the quote that is not there yet
     * @param closing what to put after the name of a file
     */
    public static List<Suggestion> of(Script script, String typed, String opening, String closing) {
        String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
        String start = typed.substring(folder.length());
        List<Suggestion> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(script.resolve(folder + "."))) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (found.size() < MOST && name.startsWith(start) && isOffered(name, start)) {
                    boolean isFolder = Files.isDirectory(entry);
                    String text = opening + folder + name + (isFolder ? "/" : closing);
                    found.add(new Suggestion(text, isFolder ? name + "/" : name, Suggestion.Kind.FILE, ""));
                }
            }
        } catch (IOException | DirectoryIteratorException | AnalysisException unreadable) {
            return List.of();
        }
        return found;
    }

    private static boolean isOffered(String name, String typed) {
        return (!name.startsWith(".") || !typed.isEmpty()) && name.equals(TerminalText.harmless(name));
    }
}
