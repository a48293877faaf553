package org.cmalang.interpreter.builtin;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.hypothesis.Term;

/** Functions of one number, applied to each element of a vector or matrix. */
final class NumberFunctions {
    private static final int MOST_DECIMALS = 300;

    static final List<Builtin> ALL = List.of(
            Builtin.of("abs", "x", "the absolute value, also of a correlation in a hypothesis", NumberFunctions::abs),
            Builtin.of("sqrt", "x", "the square root", call -> call.map(Math::sqrt)),
            Builtin.of("exp", "x", "e to the power of x", call -> call.map(StrictMath::exp)),
            Builtin.of("log", "x", "the natural logarithm", call -> call.map(StrictMath::log)),
            Builtin.of("tanh", "z", "the correlation whose Fisher z this is", call -> call.map(StrictMath::tanh)),
            Builtin.of("atanh", "r", "Fisher's z", call -> call.map(FisherZ::of)),
            Builtin.of("round", "x, [decimals]", "x rounded, with halves away from zero", NumberFunctions::round),
            Builtin.of("floor", "x", "the whole number at or below x", call -> call.map(Math::floor)),
            Builtin.of("ceiling", "x", "the whole number at or above x", call -> call.map(Math::ceil)));

    private NumberFunctions() {}

    private static Object abs(Arguments call) {
        return call.get(0) instanceof Term term ? term.abs() : call.map(Math::abs);
    }

    private static Object round(Arguments call) {
        double decimals = call.values().size() > 1 ? call.number(1) : 0;
        if (decimals != Math.rint(decimals) || Math.abs(decimals) > MOST_DECIMALS) {
            throw call.mismatch(1, "a whole number of decimals, at most " + MOST_DECIMALS);
        }
        return call.map(x -> Double.isInfinite(x)
                ? x
                : BigDecimal.valueOf(x)
                        .setScale((int) decimals, RoundingMode.HALF_UP)
                        .doubleValue());
    }
}
