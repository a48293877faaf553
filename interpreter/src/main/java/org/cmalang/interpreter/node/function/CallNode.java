package org.cmalang.interpreter.node.function;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.List;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Nothing;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Descriptions;
import org.cmalang.interpreter.value.FunctionValue;
import org.cmalang.stdlib.AnalysisException;

/** {@code f(a, b)}. */
public final class CallNode extends ExpressionNode {
    private final Environment environment;
    private final boolean needsValue;

    @Child
    private ExpressionNode callee;

    @Children
    private final ExpressionNode[] arguments;

    @Child
    private DispatchNode dispatch = DispatchNodeGen.create();

    public CallNode(
            Location location,
            Environment environment,
            ExpressionNode callee,
            List<ExpressionNode> arguments,
            boolean needsValue) {
        super(location);
        this.environment = environment;
        this.callee = callee;
        this.arguments = arguments.toArray(new ExpressionNode[0]);
        this.needsValue = needsValue;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object function = callee.execute(frame);
        Object value = call(function, valuesOf(arguments, frame));
        if (needsValue && value == Nothing.NOTHING) {
            throw noValue(function);
        }
        return value;
    }

    private Object call(Object function, Object[] values) {
        checkpoint();
        if (!environment.enterCall()) {
            throw tooDeep();
        }
        try {
            return dispatch.execute(function, values);
        } catch (AnalysisException fault) {
            throw located(fault);
        } catch (ScriptError error) {
            throw calledFromHere(error, function);
        } catch (StackOverflowError overflow) {
            // A host's own thread may have less stack than the limit needs.
            throw tooDeep();
        } finally {
            environment.leaveCall();
        }
    }

    @TruffleBoundary
    private ScriptError calledFromHere(ScriptError error, Object function) {
        return error.via("in " + ((FunctionValue) function).name() + ", called at", location());
    }

    @TruffleBoundary
    private ScriptError tooDeep() {
        return located(new AnalysisException(
                "the recursion is too deep",
                "Check that the function has a case in which it does not call itself. The limit is 10,000 calls."));
    }

    @TruffleBoundary
    private ScriptError noValue(Object function) {
        return located(new AnalysisException(
                Descriptions.of(function) + " returned no value", "End it with return and the value."));
    }
}
