package org.cmalang.interpreter.command.help;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;

/** The help on one named thing, which the shell, editors and notebooks all show. */
public final class Help {
    static final String FUNCTIONS = "functions";

    private Help() {}

    /** The page of a command, function or keyword, or of a command followed by one of its choices or options. */
    public static Optional<String> of(CommandSet commands, List<String> words) {
        String subject = words.get(0);
        Declaration command = commands.find(subject).map(Command::declaration).orElse(null);
        if (words.size() > 1) {
            return command == null || words.size() > 2 ? Optional.empty() : part(command, words.get(1));
        }
        if (command != null) {
            return Optional.of(HelpPage.of(command));
        }
        if (subject.equals(FUNCTIONS) || Builtins.find(subject).isPresent()) {
            return Optional.of(HelpPage.builtins(name -> subject.equals(FUNCTIONS) || subject.equals(name)));
        }
        if (subject.equals(Syntax.MODEL_WORD)) {
            return Optional.of(HelpPage.models());
        }
        return Syntax.keywords().contains(subject) ? Optional.of(HelpPage.statements()) : Optional.empty();
    }

    private static Optional<String> part(Declaration command, String word) {
        boolean isChoice = !command.arguments().isEmpty()
                && command.arguments().get(0).type().choices().contains(word);
        return isChoice
                ? Optional.of(HelpPage.of(command.forChoice(word)))
                : command.parameter(word).map(option -> HelpPage.option(command, option));
    }

    /** What a field of the command's result holds. */
    public static Optional<String> field(Declaration command, String field) {
        return command.fields().entrySet().stream()
                .filter(entry -> List.of(entry.getKey().split(", ", -1)).contains(field))
                .findFirst()
                .map(entry -> new HelpPage()
                        .section("Fields of " + command.name(), Map.ofEntries(entry))
                        .text());
    }
}
