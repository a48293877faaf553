package org.cmalang.interpreter.node.function;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.IndirectCallNode;
import com.oracle.truffle.api.nodes.Node;
import java.util.Arrays;
import org.cmalang.interpreter.builtin.Builtin;
import org.cmalang.interpreter.runtime.Closure;
import org.cmalang.interpreter.value.Descriptions;
import org.cmalang.stdlib.AnalysisException;

/** Calls a value, with an inline cache of the functions that this place has seen. */
@GenerateInline(false)
abstract class DispatchNode extends Node {
    abstract Object execute(Object callee, Object[] arguments);

    @Specialization(guards = "closure.target() == target", limit = "3")
    static Object doKnownClosure(
            Closure closure,
            Object[] arguments,
            @Cached("closure.target()") @SuppressWarnings("unused") CallTarget target,
            @Cached("create(target)") DirectCallNode call) {
        return call.call(closure.frameArguments(arguments));
    }

    @Specialization(replaces = "doKnownClosure")
    static Object doAnyClosure(Closure closure, Object[] arguments, @Cached IndirectCallNode call) {
        return call.call(closure.target(), closure.frameArguments(arguments));
    }

    @Specialization
    @TruffleBoundary
    static Object doBuiltin(Builtin builtin, Object[] arguments) {
        return builtin.call(Arrays.asList(arguments));
    }

    @Fallback
    @TruffleBoundary
    Object doOtherValue(Object callee, @SuppressWarnings("unused") Object[] arguments) {
        throw new AnalysisException(
                Descriptions.of(callee) + " is not a function",
                "An index goes in square brackets, and a product needs its *.");
    }
}
