package org.cmalang.interpreter.editing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.grammar.syntax.ScriptToken.Kind;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.OptionException;
import org.cmalang.interpreter.command.Session;
import org.cmalang.interpreter.command.Studies;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.AnalysisException;

/** Reads the names in the file of a {@code load} statement, and remembers them until the file changes. */
final class DataFiles {
    /** A larger file would keep the user waiting for a completion. */
    private static final long MOST_BYTES = 5 << 20;

    private static final int MOST_REMEMBERED = 20;

    private record Version(Map<String, Object> options, FileTime modified, long size) {}

    private final CommandSet commands;
    private final Map<Version, Map<Symbol.Kind, List<String>>> remembered = new HashMap<>();

    DataFiles(CommandSet commands) {
        this.commands = commands;
    }

    /** By the tokens after the word load. Nothing is evaluated: options other than one literal are passed over. */
    Map<Symbol.Kind, List<String>> names(Script script, List<ScriptToken> written) {
        Command load = commands.find("load").orElseThrow();
        try {
            Path file = script.resolve(written.get(0).text());
            if (written.get(0).kind() != Kind.STRING || !Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
                return Map.of();
            }
            Map<String, Object> options = literalOptions(written);
            options.put(load.declaration().arguments().get(0).name(), file);
            if (remembered.size() > MOST_REMEMBERED) {
                remembered.clear();
            }
            return remembered.computeIfAbsent(
                    new Version(options, Files.getLastModifiedTime(file), Files.size(file)),
                    version -> read(load, options));
        } catch (IOException | AnalysisException unreadable) {
            return Map.of();
        }
    }

    private static Map<String, Object> literalOptions(List<ScriptToken> written) {
        Map<String, Object> options = new HashMap<>();
        for (int i = 0; i + 2 < written.size(); i++) {
            ScriptToken value = written.get(i + 2);
            if (written.get(i).kind() == Kind.OPTION && value.kind() != Kind.OPERATOR) {
                options.put(
                        written.get(i).text(),
                        value.text().matches("[0-9]+") ? (Object) Double.valueOf(value.text()) : value.text());
            }
        }
        return options;
    }

    private Map<Symbol.Kind, List<String>> read(Command load, Map<String, Object> options) {
        Session scratch = new Session(commands);
        try {
            load.run(new Invocation(load.declaration(), options, scratch));
        } catch (AnalysisException | OptionException faulty) {
            return Map.of();
        }
        return namesOf(scratch.studies());
    }

    static Map<Symbol.Kind, List<String>> namesOf(Studies studies) {
        return Map.of(
                Symbol.Kind.STUDY,
                studies.names(),
                Symbol.Kind.VARIABLE,
                studies.variables(),
                Symbol.Kind.ATTRIBUTE,
                List.copyOf(studies.attributes()));
    }
}
