package org.cmalang.interpreter.command.help;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.text.internal.Spelling;

/** {@code help} and {@code help mle}. */
public final class HelpCommand implements Command {
    private static final String FUNCTIONS = "functions";
    private static final Option<String> SUBJECT = Option.of(
            "subject", Types.NAME.naming(Type.Names.COMMANDS), "a command, a built-in function, or the word functions");

    @Override
    public Declaration declaration() {
        return Declaration.of("help", Topic.HELP, "Lists the commands, or explains one.")
                .argument(SUBJECT)
                .field("text", "the page")
                .example("help combine");
    }

    @Override
    public Result run(Invocation call) {
        CommandSet commands = call.session().commands();
        String text = call.has(SUBJECT) ? page(call, commands) : HelpPage.overview(commands);
        return Result.of("help")
                .field("text", text)
                .show(new Display.Verbatim(text))
                .build();
    }

    private static String page(Invocation call, CommandSet commands) {
        String subject = call.get(SUBJECT);
        Optional<Command> command = commands.find(subject);
        if (command.isPresent()) {
            return HelpPage.of(command.get().declaration());
        }
        if (subject.equals(FUNCTIONS) || Builtins.find(subject).isPresent()) {
            return HelpPage.builtins(name -> subject.equals(FUNCTIONS) || subject.equals(name));
        }
        if (Syntax.keywords().contains(subject)) {
            return HelpPage.statements();
        }
        List<String> subjects = new ArrayList<>(commands.names());
        subjects.addAll(Builtins.names());
        subjects.add(FUNCTIONS);
        throw call.error(
                SUBJECT,
                "there is no help on " + subject,
                Spelling.suggestion(subject, subjects) + "For the list of commands, write help.");
    }
}
