package org.cmalang.interpreter.node.command;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.interpreter.command.History;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.OptionException;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.stdlib.AnalysisException;

/** Evaluates the options of a command and runs it. From here on all is plain Java. */
public final class CommandNode extends ExpressionNode {
    /** Where the result appears, besides being the value. */
    public enum Visibility {
        /** The command stands alone, so the result is shown and goes into reports. */
        SHOWN,
        /** It goes into reports only. */
        REPORTED,
        /** Nowhere, since it is one step of a loop or a function. */
        HIDDEN
    }

    private final Environment environment;
    private final CommandUse use;
    private final Visibility visibility;

    @Children
    private final ExpressionNode[] options;

    public CommandNode(Environment environment, CommandUse use, List<ExpressionNode> options, Visibility visibility) {
        super(use.location());
        this.environment = environment;
        this.use = use;
        this.options = options.toArray(new ExpressionNode[0]);
        this.visibility = use.declaration().quiet() ? Visibility.HIDDEN : visibility;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return run(valuesOf(options, frame));
    }

    @TruffleBoundary
    private Result run(Object[] values) {
        Map<String, Object> given = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            given.put(use.places().get(i).option().name(), values[i]);
        }
        Invocation call = use.invocation(given, environment.session());
        Result result = attempt(call);
        environment.session().history().addMethods(result);
        if (visibility != Visibility.HIDDEN && use.declaration().topic() != Topic.HELP) {
            environment.session().history().add(new History.Entry(result, location(), call.warnings()));
        }
        if (visibility == Visibility.SHOWN) {
            environment.host().listener().result(result, location());
        }
        return result;
    }

    private Result attempt(Invocation call) {
        try {
            // An option of the wrong type is an error even if the command would not have read it.
            for (CommandUse.Place place : use.places()) {
                call.validate(place.option());
            }
            use.command().check(call);
            return call.withStudiesRead(use.command().run(call));
        } catch (OptionException failure) {
            throw use.located(failure);
        } catch (AnalysisException fault) {
            throw located(fault);
        } finally {
            for (String warning : call.warnings()) {
                environment.warn(warning, "", location());
            }
        }
    }
}
