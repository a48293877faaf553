package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Habits;
import org.cmalang.interpreter.command.Option;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Spelling;

/** The errors for a name that means nothing, with a guess at what it should have been. */
final class UnknownNames {
    static final String CONTINUATION = "To continue a command, end the line above with a comma.";

    private UnknownNames() {}

    static AnalysisException read(String name, Scope scope, CommandSet commands) {
        List<String> known = new ArrayList<>(scope.names());
        if (known.contains(name)) {
            return new AnalysisException(name + " is used before it is defined", "Move its let or fn above this line.");
        }
        known.addAll(commands.names());
        known.addAll(Builtins.names());
        known.addAll(Syntax.keywords());
        return new AnalysisException(
                "the name " + name + " is not defined",
                guess(
                        name,
                        known,
                        "Define it with let, or put it in quotes if it is text. A name made inside braces ends with them."));
    }

    static AnalysisException assigned(String name, Scope scope) {
        Set<String> others = scope.names();
        others.remove(name);
        return new AnalysisException(
                "the name " + name + " is not defined",
                Spelling.suggestion(name, others) + "To make a new name, write let " + name + " = ...");
    }

    static AnalysisException command(String name, Scope scope, CommandSet commands) {
        if (Option.isClause(name)) {
            return new AnalysisException("this " + name + " belongs to no command", CONTINUATION);
        }
        List<String> known = new ArrayList<>(commands.names());
        known.addAll(Syntax.keywords());
        boolean isValue = scope.names().contains(name) || Builtins.find(name).isPresent();
        return new AnalysisException(
                "there is no command " + name,
                isValue
                        ? "Is an operator missing after it? The arguments of a function go in brackets."
                        : guess(name, known, "For the list of commands, write help."));
    }

    static AnalysisException option(String key, String value, Declaration command) {
        List<String> keys = command.keys();
        if (Option.isClause(key)) {
            return new AnalysisException(
                    command.name() + " takes no " + key,
                    key.equals("with")
                            ? "Attributes belong to study."
                            : "To choose studies, write combine all " + key + " ... first.");
        }
        return new AnalysisException(
                command.name() + " has no option " + key,
                Habits.ofOption(key, value).map(advice -> advice + " ").orElseGet(() -> Spelling.suggestion(key, keys))
                        + (keys.isEmpty() ? "It has none." : "Its options are " + String.join(", ", keys) + ".")
                        + (command.parameter("with").isPresent()
                                ? " Attributes follow with, separated by commas."
                                : ""));
    }

    private static String guess(String name, List<String> known, String otherwise) {
        return Habits.ofName(name)
                .or(() -> Spelling.nearest(name, known).map(nearest -> "Did you mean " + nearest + "?"))
                .orElse(otherwise);
    }
}
