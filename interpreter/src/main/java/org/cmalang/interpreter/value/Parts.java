package org.cmalang.interpreter.value;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;

/** The elements of vectors, matrices and lists, and the fields of records. */
public final class Parts {
    private Parts() {}

    public static Object field(Object target, String name) {
        Fields fields = Values.asRecord(target);
        if (fields == null) {
            throw new AnalysisException(
                    Descriptions.of(target) + " has no fields",
                    "Only a record has them, as in: let fit = mle; print fit.rho.");
        }
        if (!fields.has(name)) {
            throw new AnalysisException(
                    Descriptions.of(target) + " has no field " + name,
                    Spelling.suggestion(name, fields.names())
                            + (fields.names().isEmpty()
                                    ? "It has none."
                                    : "Its fields are " + String.join(", ", fields.names()) + "."));
        }
        return FieldValues.value(fields.get(name));
    }

    /** {@code target[i]} or {@code target[i, j]}. A vector of indices picks several. */
    public static Object get(Object target, List<Object> indices) {
        if (indices.size() == 1 && indices.get(0) instanceof String name && Values.asRecord(target) != null) {
            return field(target, name);
        }
        if (target instanceof Field.Correlations matrix) {
            return select(target, matrix.variables(), indices);
        }
        return select(target, List.of(), indices);
    }

    private static Object select(Object target, List<String> labels, List<Object> indices) {
        if (indices.isEmpty()) {
            return target;
        }
        List<Object> elements = elements(target, indices);
        List<Object> rest = indices.subList(1, indices.size());
        Object index = indices.get(0);
        List<Object> several = Values.asElements(index);
        if (several == null) {
            return select(elements.get(position(index, target, elements.size(), labels)), labels, rest);
        }
        List<Object> picked = new ArrayList<>();
        long total = 0;
        for (Object one : several) {
            Object element = select(elements.get(position(one, target, elements.size(), labels)), labels, rest);
            total += ValueList.weight(element);
            Sizes.require((double) total, "list");
            picked.add(element);
        }
        return ValueList.of(picked);
    }

    /** A copy of the target with one element replaced. */
    public static Object replace(Object target, List<Object> indices, Object value) {
        List<String> labels = target instanceof Field.Correlations matrix ? matrix.variables() : List.of();
        return replace(target, labels, indices, value);
    }

    private static Object replace(Object target, List<String> labels, List<Object> indices, Object value) {
        if (indices.isEmpty()) {
            Double number = Values.asNumber(value);
            return target instanceof Double && number != null ? number : value;
        }
        List<Object> elements = elements(target, indices);
        int at = position(indices.get(0), target, elements.size(), labels);
        Object replacement = replace(elements.get(at), labels, indices.subList(1, indices.size()), value);
        if (target instanceof Vector vector && replacement instanceof Double number) {
            double[] numbers = vector.toArray();
            numbers[at] = number;
            return Vector.of(numbers);
        }
        List<Object> copy = new ArrayList<>(elements);
        copy.set(at, replacement);
        return ValueList.of(copy);
    }

    private static List<Object> elements(Object target, List<Object> indices) {
        List<Object> elements = Values.asElements(target);
        if (elements == null) {
            throw new AnalysisException(
                    Descriptions.of(target) + " has no elements to index",
                    Values.asRecord(target) != null
                            ? "Name a field first, as in fit.rho[1]."
                            : "Only a vector, a matrix or a list has them.");
        }
        if (target instanceof Vector && indices.size() > 1) {
            throw new AnalysisException(
                    "there are too many indices",
                    "A vector takes one and a matrix two. A fit's correlations are a matrix in fit.matrix.");
        }
        return elements;
    }

    private static int position(Object index, Object target, int size, List<String> labels) {
        if (index instanceof String name && !labels.isEmpty()) {
            return VariableNames.indexOf(name, labels);
        }
        Double number = Values.asNumber(index);
        if (number == null || number != Math.rint(number)) {
            throw new AnalysisException(
                    "an index must be a whole number, not " + Descriptions.of(index),
                    index instanceof String
                            ? "Only the correlation matrix of a result takes the names of variables."
                            : "Count from 1.");
        }
        if (number < 1 || number > size) {
            throw new AnalysisException(
                    Descriptions.of(target) + " has no " + (Values.asMatrix(target) == null ? "element " : "row ")
                            + Words.number(number),
                    size == 0 ? "It is empty." : "Indices start at 1, and here end at " + size + ".");
        }
        return number.intValue() - 1;
    }
}
