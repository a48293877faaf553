package org.cmalang.interpreter.value;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.jspecify.annotations.Nullable;

/** Views of a value as the kind of thing that an operation needs. Each is null where the value is no such thing. */
public final class Values {
    public static final Double NA = Double.NaN;

    private Values() {}

    /** A number, or a vector of one number, as the fields of results for a single correlation are. */
    public static @Nullable Double asNumber(Object value) {
        if (value instanceof Vector vector && vector.size() == 1) {
            return vector.get(0);
        }
        return value instanceof Double number ? number : null;
    }

    /** A vector, or a number as a vector of one. */
    public static @Nullable Vector asVector(Object value) {
        if (value instanceof Double number) {
            return Vector.of(number);
        }
        return value instanceof Vector vector ? vector : null;
    }

    public static @Nullable Matrix asMatrix(Object value) {
        if (value instanceof Field.Correlations correlations) {
            return Matrix.of(correlations.value().toArray());
        }
        return value instanceof Matrix matrix ? matrix : null;
    }

    public static @Nullable Fields asRecord(Object value) {
        if (value instanceof Result result) {
            return result.fields();
        }
        return value instanceof Fields fields ? fields : null;
    }

    /** The numbers of a vector, the rows of a matrix or the items of a list. */
    public static @Nullable List<Object> asElements(Object value) {
        if (value instanceof ValueList list) {
            return list.items();
        }
        if (value instanceof Vector vector) {
            return new Elements(vector.size(), vector::get);
        }
        Matrix matrix = asMatrix(value);
        return matrix == null ? null : new Elements(matrix.rows(), matrix::row);
    }

    public static boolean isMissing(Object value) {
        return value instanceof Double number && number.isNaN();
    }

    private static final class Elements extends AbstractList<Object> {
        private final int size;
        private final IntFunction<Object> element;

        Elements(int size, IntFunction<Object> element) {
            this.size = size;
            this.element = element;
        }

        @Override
        public Object get(int index) {
            return element.apply(index);
        }

        @Override
        public int size() {
            return size;
        }
    }
}
