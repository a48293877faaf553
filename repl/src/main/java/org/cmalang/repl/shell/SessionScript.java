package org.cmalang.repl.shell;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.grammar.syntax.ScriptToken.Kind;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.WholeFile;
import org.jspecify.annotations.Nullable;

/**
 * The entries that succeeded, as a script that does the same wherever it is saved. A bare expression becomes a
 * {@code print}, a loaded script is copied in, and the paths that are written out are made relative to the new file.
 */
final class SessionScript {
    private static final String HEADING = "# A saved cma session.\n";

    private record Entry(Script script, Set<Integer> shown) {}

    private final Interpreter cma;
    private final List<Entry> entries = new ArrayList<>();

    SessionScript(Interpreter cma) {
        this.cma = cma;
    }

    /** Adds an entry, with the offsets of those of its statements that showed something. */
    void add(Script script, Set<Integer> shown) {
        entries.add(new Entry(script, shown));
    }

    void save(Path file) {
        Path target = absolute(file);
        if (!mayReplace(target)) {
            throw new AnalysisException(
                    file + " exists, and is neither a saved session nor part of this one",
                    "Choose another name, or delete that file first.");
        }
        StringBuilder text = new StringBuilder(HEADING);
        if (cma.studies().hasReplaced()) {
            text.append("duplicates replace\n");
        }
        for (Entry entry : entries) {
            text.append(rewrite(entry, target).replace(HEADING, "").strip()).append('\n');
        }
        WholeFile.write(file, text.toString());
    }

    private boolean mayReplace(Path target) {
        if (!Files.isRegularFile(target)) {
            return true;
        }
        Script old = Script.read(target);
        return old.text().isBlank()
                || old.text().startsWith(HEADING)
                || entries.stream().anyMatch(entry -> entry.script().text().equals(old.text()));
    }

    private String rewrite(Entry entry, Path target) {
        String text = entry.script().text();
        List<ScriptToken> tokens = cma.tokens(text);
        StringBuilder out = new StringBuilder();
        int done = 0;
        Declaration command = null;
        for (int i = 0; i < tokens.size(); i++) {
            ScriptToken token = tokens.get(i);
            String word = word(text, token);
            out.append(text, done, token.start());
            done = token.end();
            if (token.kind() == Kind.COMMAND) {
                command = cma.commands().find(word).orElseThrow().declaration();
            } else if (entry.shown().contains(token.start()) && !word.equals("print")) {
                out.append("print ");
            }
            out.append(isPath(text, tokens, i, command) ? moved(word, entry.script(), target) : word);
        }
        return out.toString();
    }

    /** Whether a token is a string that follows {@code include}, or is given to a parameter that takes a path. */
    private static boolean isPath(String text, List<ScriptToken> tokens, int at, @Nullable Declaration command) {
        if (at == 0 || tokens.get(at).kind() != Kind.STRING) {
            return false;
        }
        ScriptToken before = tokens.get(at - 1);
        Optional<Option<?>> parameter = Optional.empty();
        if (command != null && before.kind() == Kind.COMMAND) {
            parameter = command.arguments().stream().findFirst();
        } else if (command != null && at > 1 && tokens.get(at - 2).kind() == Kind.OPTION) {
            parameter = command.parameter(word(text, tokens.get(at - 2)));
        }
        return word(text, before).equals("include")
                || parameter
                        .filter(found -> found.type().form() == Type.Form.PATH)
                        .isPresent();
    }

    /** The quoted path as seen from the target. One that starts a longer expression keeps its ending. */
    private static String moved(String quoted, Script origin, Path target) {
        String path = quoted.substring(1, quoted.length() - 1);
        if (!path.isBlank() && absolute(origin.resolve(path)).equals(target)) {
            throw new AnalysisException("the session itself uses the file " + path, "Save it under another name.");
        }
        Path from = absolute(origin.resolve("."));
        Path to = Objects.requireNonNull(target.getParent());
        if (from.equals(to) || path.startsWith("~/") || Path.of(path).isAbsolute()) {
            return quoted;
        }
        Path folder = Objects.equals(from.getRoot(), to.getRoot()) ? to.relativize(from) : from;
        return quoted.charAt(0) + folder.toString().replace('\\', '/') + "/" + quoted.substring(1);
    }

    private static String word(String text, ScriptToken token) {
        return text.substring(token.start(), token.end());
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
