package org.cmalang.interpreter.result;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;

/** The value of one field of a result. NaN stands for NA throughout. */
public sealed interface Field {
    record Real(double value) implements Field {}

    record Whole(long value) implements Field {}

    record Text(String value) implements Field {}

    record Flag(boolean value) implements Field {}

    record Numbers(Vector value) implements Field {}

    record Grid(Matrix value) implements Field {}

    /** A matrix that scripts may also index by the names of its variables. */
    record Correlations(CorrelationMatrix value, List<String> variables) implements Field {
        public Correlations {
            variables = List.copyOf(variables);
        }
    }

    record Items(List<Field> values) implements Field {
        public Items {
            values = List.copyOf(values);
        }
    }

    record Nested(Fields value) implements Field {}

    /** A list of strings. */
    static Field texts(List<String> values) {
        List<Field> items = new ArrayList<>(values.size());
        for (String value : values) {
            items.add(new Text(value));
        }
        return new Items(items);
    }
}
