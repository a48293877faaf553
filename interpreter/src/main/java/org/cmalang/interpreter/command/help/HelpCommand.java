package org.cmalang.interpreter.command.help;

import java.util.ArrayList;
import java.util.List;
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

/** {@code help}, {@code help mle}, {@code help plot forest} and {@code help random}. */
public final class HelpCommand implements Command {
    private static final Option<String> SUBJECT = Option.of(
            "subject",
            Types.NAME.naming(Type.Names.COMMANDS),
            "a command, a built-in function, the word functions, or words to search for");
    private static final Option<String> PART =
            Option.of("part", Types.NAME, "a choice or an option of that command, or a second word to search for");

    @Override
    public Declaration declaration() {
        return Declaration.of("help", Topic.HELP, "Lists the commands, explains one, or searches for a word.")
                .details(
                        "The search covers commands, options, choices, fields, functions, the manual's headings, and names from R and Stata.")
                .argument(SUBJECT)
                .argument(PART)
                .field("text", "the page")
                .example("help combine", "help plot forest");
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
        String query = (call.get(SUBJECT) + " " + call.find(PART).orElse("")).strip();
        List<String> words = List.of(query.split("\\s+", -1));
        return Help.of(commands, words)
                .or(() -> HelpSearch.page(commands, words))
                .orElseThrow(() -> {
                    List<String> subjects = new ArrayList<>(commands.names());
                    subjects.addAll(Builtins.names());
                    subjects.add(Help.FUNCTIONS);
                    return call.error(
                            SUBJECT,
                            "there is no help on " + query,
                            Spelling.suggestion(query, subjects) + "For the list of commands, write help.");
                });
    }
}
