package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Option;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Spelling;

/** The errors for a name that means nothing, with a guess at what it should have been. */
final class UnknownNames {
    private static final String FUNCTION = "Write a function as in: fn half(x) { return x / 2 }.";
    private static final Map<String, String> FROM_OTHER_LANGUAGES = Map.ofEntries(
            Map.entry("c", "Write a vector in square brackets: [.46, .31, .19] for R's c(.46, .31, .19)."),
            Map.entry("matrix", "Write a matrix as a list of rows: [[1, .3], [.3, 1]]."),
            Map.entry("seq", "Write a range: 1..5."),
            Map.entry("range", "Write a range: 1..5."),
            Map.entry("function", FUNCTION),
            Map.entry("def", FUNCTION),
            Map.entry("var", "Make a name with let: let x = 1."),
            Map.entry("elif", "Write else if."),
            Map.entry("source", "Write include \"file.cma\"."),
            Map.entry("cat", "Write print a, b."),
            Map.entry("paste", "Join text with +."),
            Map.entry("solve", "Write inverse(a)."),
            Map.entry("t", "To transpose, write transpose(a)."),
            Map.entry("len", "Write length(x)."),
            Map.entry("ln", "Write log(x)."),
            Map.entry("T", "Write true."),
            Map.entry("F", "Write false."),
            Map.entry("NULL", "A value that is not known is NA."),
            Map.entry("null", "A value that is not known is NA."));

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
                        "Define it with let, outside any braces that end before here, or put text in quotes."));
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
            return new AnalysisException(
                    "this " + name + " belongs to no command", "To continue a command, end its line with a comma.");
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

    static AnalysisException option(String key, Declaration command) {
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
                Spelling.suggestion(key, keys)
                        + (keys.isEmpty() ? "It has none." : "Its options are " + String.join(", ", keys) + ".")
                        + (command.parameter("with").isPresent()
                                ? " Attributes follow with, separated by commas."
                                : ""));
    }

    private static String guess(String name, List<String> known, String otherwise) {
        String hint = FROM_OTHER_LANGUAGES.get(name);
        return hint != null
                ? hint
                : Spelling.nearest(name, known)
                        .map(nearest -> "Did you mean " + nearest + "?")
                        .orElse(otherwise);
    }
}
