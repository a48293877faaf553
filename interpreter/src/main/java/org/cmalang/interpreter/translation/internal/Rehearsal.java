package org.cmalang.interpreter.translation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.interpreter.command.internal.Invocation;
import org.cmalang.interpreter.command.internal.OptionException;
import org.cmalang.interpreter.command.internal.Session;
import org.cmalang.interpreter.command.internal.Topic;
import org.cmalang.interpreter.node.command.internal.CommandUse;
import org.cmalang.interpreter.node.expression.internal.ConstantNode;
import org.cmalang.interpreter.node.internal.ExpressionNode;
import org.cmalang.interpreter.runtime.internal.Environment;
import org.cmalang.interpreter.runtime.internal.Host;
import org.cmalang.interpreter.runtime.internal.ScriptError;
import org.cmalang.interpreter.script.internal.Diagnostic;
import org.cmalang.stdlib.AnalysisException;
import org.jspecify.annotations.Nullable;

/**
 * Tries the literal options of commands before the script runs. While the data commands are literal and run in a straight
 * line, they share a scratch session, which also finds a study that is named twice.
 */
final class Rehearsal {
    private final Session empty;
    private @Nullable Session shared;

    Rehearsal(Environment environment, Host.Mode mode) {
        empty = new Session(environment.session().commands()).copy(mode == Host.Mode.INTERACTIVE);
        // A function from an earlier script could do anything to the studies.
        shared = environment.globals().isEmpty() ? fresh() : null;
    }

    private Session fresh() {
        return empty.copy(empty.isInteractive());
    }

    /**
     * The errors that are sure to occur.
     *
     * @param isWhole whether all of the command could be matched to its declaration
     * @param runsOnce whether it stands outside every branch, loop and function
     */
    List<Diagnostic> check(CommandUse use, List<ExpressionNode> values, boolean isWhole, boolean runsOnce) {
        Map<String, Object> literals = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) instanceof ConstantNode constant) {
                literals.put(use.places().get(i).option().name(), constant.value());
            }
        }
        boolean isLiteral = isWhole && literals.size() == values.size();
        if (use.declaration().topic() == Topic.DATA && !(isLiteral && runsOnce)) {
            shared = null;
        }
        Invocation call = use.invocation(literals, shared == null ? fresh() : shared);
        List<Diagnostic> errors = new ArrayList<>();
        for (CommandUse.Place place : use.places()) {
            try {
                call.validate(place.option());
            } catch (OptionException failure) {
                errors.addAll(use.located(failure).diagnostics());
            }
        }
        return isLiteral && errors.isEmpty() ? attempt(use, call) : errors;
    }

    private static List<Diagnostic> attempt(CommandUse use, Invocation call) {
        try {
            use.command().check(call);
            return List.of();
        } catch (OptionException failure) {
            return use.located(failure).diagnostics();
        } catch (AnalysisException fault) {
            return ScriptError.at(use.location(), fault).diagnostics();
        }
    }
}
