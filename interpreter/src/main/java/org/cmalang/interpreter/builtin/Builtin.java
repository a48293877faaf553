package org.cmalang.interpreter.builtin;

import java.util.List;
import java.util.function.Function;
import org.cmalang.interpreter.value.FunctionValue;

/**
 * A function written in Java.
 *
 * @param parameters as help shows them
 * @param summary a phrase in lower case without a full stop
 */
public record Builtin(
        String name, String parameters, int fewest, int most, String summary, Function<Arguments, Object> body)
        implements FunctionValue {

    /** Reads the count of arguments off the parameters, of which {@code [b]} is optional and {@code ...} is any more. */
    static Builtin of(String name, String parameters, String summary, Function<Arguments, Object> body) {
        String[] each = parameters.split(",", -1);
        boolean open = parameters.endsWith("...");
        int fewest = open || parameters.endsWith("]") ? each.length - 1 : each.length;
        return new Builtin(name, parameters, fewest, open ? Integer.MAX_VALUE : each.length, summary, body);
    }

    public String signature() {
        return name + "(" + parameters + ")";
    }

    public boolean takes(int count) {
        return count >= fewest && count <= most;
    }

    public Object call(List<Object> arguments) {
        if (!takes(arguments.size())) {
            throw FunctionValue.wrongCount(signature(), arguments.size());
        }
        return body.apply(new Arguments(name, arguments));
    }
}
