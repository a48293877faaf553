package org.cmalang.interpreter.command.data;

import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Result;

/** {@code duplicates replace}. */
public final class DuplicatesCommand implements Command {
    private static final Option<String> RULE = Option.of(
                    "rule", Types.choice("refuse", "replace"), "whether it is an error, or replaces the earlier study")
            .required();

    @Override
    public Declaration declaration() {
        return Declaration.of("duplicates", Topic.DATA, "Says what a script does with a study whose name is taken.")
                .details("A script starts with refuse. The interactive shell always replaces, so a session that is"
                        + " saved after it has done so starts with duplicates replace. Each replacement is a warning.")
                .argument(RULE)
                .quiet()
                .example("duplicates replace", "study A r=.53 n=127", "study A r=.35 n=127", "studies");
    }

    @Override
    public void precheck(Invocation call) {
        run(call);
    }

    @Override
    public Result run(Invocation call) {
        call.session().studies().allowReplacing(call.get(RULE).equals("replace"));
        return Result.of("duplicates").build();
    }
}
