package org.cmalang.interpreter.command.data;

import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.result.Result;

/** {@code clear}. */
public final class ClearCommand implements Command {
    @Override
    public Declaration declaration() {
        return Declaration.of("clear", Topic.DATA, "Forgets the studies, the variables and the selection.")
                .details("Names made with let and fn stay, and so do the results that a report shows.")
                .quiet()
                .example("study A r=.35 n=127", "clear", "study A r=[.46, .31, .19] n=103", "studies");
    }

    @Override
    public void precheck(Invocation call) {
        run(call);
    }

    @Override
    public Result run(Invocation call) {
        call.session().studies().clear();
        return Result.of("clear").build();
    }
}
