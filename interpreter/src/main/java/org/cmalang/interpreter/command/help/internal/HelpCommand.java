package org.cmalang.interpreter.command.help.internal;

import org.cmalang.interpreter.command.internal.Command;
import org.cmalang.interpreter.command.internal.Declaration;
import org.cmalang.interpreter.command.internal.Invocation;
import org.cmalang.interpreter.command.internal.Option;
import org.cmalang.interpreter.command.internal.Topic;
import org.cmalang.interpreter.command.internal.Type;
import org.cmalang.interpreter.command.internal.Types;
import org.cmalang.interpreter.result.internal.Display;
import org.cmalang.interpreter.result.internal.Result;

/** {@code help} and {@code help mle}. */
public final class HelpCommand implements Command {
    private static final Option<String> COMMAND =
            Option.of("command", Types.NAME.naming(Type.Names.COMMANDS), "the command to explain");

    @Override
    public Declaration declaration() {
        return Declaration.of("help", Topic.OUTPUT, "Lists the commands, or explains one.")
                .argument(COMMAND)
                .field("text", "the page")
                .example("help combine");
    }

    @Override
    public Result run(Invocation call) {
        String text = call.find(COMMAND).orElse("");
        return Result.of("help")
                .field("text", text)
                .show(new Display.Verbatim(text))
                .build();
    }
}
