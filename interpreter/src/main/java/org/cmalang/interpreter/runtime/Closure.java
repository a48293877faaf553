package org.cmalang.interpreter.runtime;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.List;
import org.cmalang.interpreter.value.FunctionValue;
import org.cmalang.stdlib.AnalysisException;

/** A function of the script, with the names around it that it uses. */
public final class Closure implements FunctionValue {
    private final String name;
    private final List<String> parameters;
    private final int arity;
    private final CallTarget target;
    private final Slot[] captured;

    public Closure(String name, List<String> parameters, CallTarget target, Slot[] captured) {
        this.name = name;
        this.parameters = parameters;
        arity = parameters.size();
        this.target = target;
        this.captured = captured;
    }

    @Override
    public String name() {
        return name;
    }

    public CallTarget target() {
        return target;
    }

    public Slot captured(int index) {
        return captured[index];
    }

    /** The arguments of the call target: this closure, then the values. */
    public Object[] frameArguments(Object[] values) {
        if (values.length != arity) {
            throw wrongCount(values.length);
        }
        Object[] arguments = new Object[values.length + 1];
        arguments[0] = this;
        System.arraycopy(values, 0, arguments, 1, values.length);
        return arguments;
    }

    @TruffleBoundary
    private AnalysisException wrongCount(int given) {
        return FunctionValue.wrongCount(name + "(" + String.join(", ", parameters) + ")", given);
    }
}
