package org.cmalang.repl.shell;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.AnalysisException;

/**
 * A line for the shell itself, such as {@code :save a.cma}.
 *
 * @param name with its colon
 * @param file the rest of the line without its quotes, or empty
 */
record Directive(String name, String file) {
    static final List<String> NAMES = List.of(":save", ":load", ":help", ":quit");

    private static final Pattern LINE = Pattern.compile("(:\\S*)\\s*(?:[\"'](.*)[\"']|(.*))");
    private static final Set<String> WAYS_TO_QUIT = Set.of("quit", "exit", "quit()", "exit()", "q()", ":q");

    /** A name that the user has defined, such as exit, keeps its own meaning. */
    static Optional<Directive> parse(String line, Collection<String> ownNames) {
        String text = line.strip();
        if (WAYS_TO_QUIT.contains(text) && !ownNames.contains(text.replace("()", ""))) {
            return Optional.of(new Directive(":quit", ""));
        }
        Matcher parts = LINE.matcher(text);
        return parts.matches()
                ? Optional.of(new Directive(parts.group(1), parts.group(parts.group(2) != null ? 2 : 3)))
                : Optional.empty();
    }

    Path path() {
        if (file.isEmpty()) {
            throw new AnalysisException(
                    name + " needs the name of a file", "Write, for instance: " + name + " analysis.cma");
        }
        return Script.of(name, "").resolve(file);
    }
}
