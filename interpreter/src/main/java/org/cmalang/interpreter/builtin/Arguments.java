package org.cmalang.interpreter.builtin;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.cmalang.interpreter.value.Arithmetic;
import org.cmalang.interpreter.value.Descriptions;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.text.internal.Words;

/** The arguments of one call of a built-in function, read as the kinds that it needs. */
record Arguments(String function, List<Object> values) {
    Object get(int index) {
        return values.get(index);
    }

    double number(int index) {
        Double number = Values.asNumber(get(index));
        if (number == null) {
            throw mismatch(index, "a number");
        }
        return number;
    }

    /** Applies a function to each number of the first argument. NA stays NA. */
    Object map(DoubleUnaryOperator operation) {
        return Arithmetic.map(Arithmetic.requireNumeric(function, get(0)), x -> {
            Execution.checkpoint();
            double result = Double.isNaN(x) ? x : operation.applyAsDouble(x);
            if (Double.isNaN(result) && !Double.isNaN(x)) {
                throw Arithmetic.undefined(function + " of " + Words.number(x));
            }
            return result;
        });
    }

    /** Every number in every argument. */
    DoubleStream numbers() {
        values.forEach(value -> Arithmetic.requireNumeric(function, value));
        return values.stream().flatMapToDouble(Arguments::flatten);
    }

    private static DoubleStream flatten(Object value) {
        Vector vector = Values.asVector(value);
        return vector != null
                ? Arrays.stream(vector.toArray())
                : Objects.requireNonNull(Values.asElements(value)).stream().flatMapToDouble(Arguments::flatten);
    }

    AnalysisException mismatch(int index, String needed) {
        return new AnalysisException(
                function + " needs " + needed + ", not " + Descriptions.of(get(index)), "See help " + function + ".");
    }
}
