package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.List;
import org.cmalang.interpreter.builtin.Builtin;
import org.cmalang.interpreter.runtime.Closure;
import org.cmalang.interpreter.value.FunctionValue;

/** A function that a host can call. Like a script, a call that fails changes nothing. */
@ExportLibrary(InteropLibrary.class)
final class FunctionObject extends ValueObject {
    private final String name;

    FunctionObject(FunctionValue function, CmaContext context) {
        super(function, context);
        name = function.name();
    }

    @ExportMessage
    boolean isExecutable() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object execute(Object[] foreign) throws UnsupportedTypeException {
        Object[] arguments = new Object[foreign.length];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = Interop.accept(foreign[i], context);
        }
        Object result = context.forHost(
                name,
                () -> value instanceof Closure closure
                        ? closure.target().call(closure.frameArguments(arguments))
                        : ((Builtin) value).call(List.of(arguments)));
        return Interop.export(result, context);
    }
}
