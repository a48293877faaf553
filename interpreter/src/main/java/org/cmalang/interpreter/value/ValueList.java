package org.cmalang.interpreter.value;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;

/** What brackets make of values that are neither all numbers nor all rows of one length. */
public final class ValueList {
    private final List<Object> items;
    private final int depth;
    private final int weight;

    private ValueList(List<?> items) {
        this.items = List.copyOf(items);
        int deepest = 0;
        long total = 0;
        for (Object item : items) {
            deepest = Math.max(deepest, item instanceof ValueList list ? list.depth : 0);
            total += weight(item);
        }
        if (deepest >= Sizes.MAX_LIST_DEPTH) {
            throw new AnalysisException(
                    "lists are nested more than " + Sizes.MAX_LIST_DEPTH + " deep",
                    "To add to a list, write append(list, item).");
        }
        depth = deepest + 1;
        weight = Sizes.require((double) total, "list");
    }

    /** The value of {@code [a, b, ...]}: a vector, a matrix, or else a list. */
    public static Object of(List<?> items) {
        double[] numbers = new double[items.size()];
        for (int i = 0; i < numbers.length; i++) {
            if (!(items.get(i) instanceof Double number)) {
                return new ValueList(items).asMatrixIfRectangular();
            }
            numbers[i] = number;
        }
        return Vector.of(numbers);
    }

    private Object asMatrixIfRectangular() {
        double[][] rows = new double[items.size()][];
        for (int i = 0; i < rows.length; i++) {
            if (!(items.get(i) instanceof Vector row) || row.size() == 0 || (i > 0 && row.size() != rows[0].length)) {
                return this;
            }
            rows[i] = row.toArray();
        }
        return Matrix.of(rows);
    }

    /** The numbers and characters in a value, counted as often as printing it would show them. */
    static int weight(Object item) {
        if (item instanceof ValueList list) {
            return list.weight;
        }
        if (item instanceof Vector vector) {
            return Math.max(1, vector.size());
        }
        if (item instanceof Matrix matrix) {
            return matrix.rows() * matrix.columns();
        }
        return item instanceof String text ? Math.max(1, text.length()) : 1;
    }

    public List<Object> items() {
        return items;
    }
}
