package org.cmalang.interpreter.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.cmalang.interpreter.value.Arithmetic;
import org.cmalang.interpreter.value.Sizes;
import org.cmalang.interpreter.value.ValueList;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;

/** Functions of a whole vector, matrix or list. A summary of numbers of which one is NA is NA. */
final class ListFunctions {
    static final List<Builtin> ALL = List.of(
            Builtin.of(
                    "min",
                    "x, ...",
                    "the least of all the numbers given",
                    call -> of(call, call.numbers().min())),
            Builtin.of(
                    "max",
                    "x, ...",
                    "the greatest of them",
                    call -> of(call, call.numbers().max())),
            Builtin.of(
                    "sum",
                    "x, ...",
                    "their sum",
                    call -> of(call, OptionalDouble.of(call.numbers().sum()))),
            Builtin.of(
                    "mean",
                    "x, ...",
                    "their mean",
                    call -> of(call, call.numbers().average())),
            Builtin.of("length", "x", "the number of elements, rows or characters", ListFunctions::length),
            Builtin.of(
                    "append",
                    "x, more",
                    "a vector with more numbers, a matrix with more rows, or a list with another item",
                    ListFunctions::append),
            Builtin.of("is_na", "x", "whether x is NA or holds an NA", call -> holdsMissing(call.get(0))));

    private ListFunctions() {}

    private static double of(Arguments call, OptionalDouble summary) {
        double value = summary.orElseThrow(() -> call.mismatch(0, "at least one number"));
        if (Double.isNaN(value) && call.numbers().noneMatch(Double::isNaN)) {
            throw Arithmetic.undefined("the " + call.function() + " of opposite infinities");
        }
        return value;
    }

    private static double length(Arguments call) {
        if (call.get(0) instanceof String text) {
            return text.codePointCount(0, text.length());
        }
        return call.get(0) instanceof Double ? 1 : elements(call).size();
    }

    private static Object append(Arguments call) {
        Object more = call.get(1);
        Vector first = Values.asVector(call.get(0));
        Vector second = Values.asVector(more);
        if (first != null && second != null) {
            double[] joined =
                    Arrays.copyOf(first.toArray(), Sizes.require((double) first.size() + second.size(), "vector"));
            System.arraycopy(second.toArray(), 0, joined, first.size(), second.size());
            return Vector.of(joined);
        }
        List<Object> items = new ArrayList<>(elements(call));
        if (more instanceof Matrix && (items.isEmpty() || call.get(0) instanceof Matrix)) {
            items.addAll(Objects.requireNonNull(Values.asElements(more)));
        } else {
            items.add(more);
        }
        return ValueList.of(items);
    }

    private static List<Object> elements(Arguments call) {
        List<Object> elements = Values.asElements(call.get(0));
        if (elements == null) {
            throw call.mismatch(0, "a vector, a matrix or a list");
        }
        return elements;
    }

    private static boolean holdsMissing(Object value) {
        List<Object> elements = Values.asElements(value);
        return elements == null ? Values.isMissing(value) : elements.stream().anyMatch(ListFunctions::holdsMissing);
    }
}
