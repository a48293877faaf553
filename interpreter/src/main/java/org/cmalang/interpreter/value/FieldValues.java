package org.cmalang.interpreter.value;

import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;

/** Between the fields of results, which renderers know, and the values of scripts. */
public final class FieldValues {
    private FieldValues() {}

    public static Object value(Field field) {
        if (field instanceof Field.Real real) {
            return real.value();
        }
        if (field instanceof Field.Whole whole) {
            return (double) whole.value();
        }
        if (field instanceof Field.Text text) {
            return text.value();
        }
        if (field instanceof Field.Flag flag) {
            return flag.value();
        }
        if (field instanceof Field.Numbers numbers) {
            return numbers.value();
        }
        if (field instanceof Field.Grid grid) {
            return grid.value();
        }
        if (field instanceof Field.Items items) {
            return ValueList.of(items.values().stream().map(FieldValues::value).toList());
        }
        return field instanceof Field.Nested nested ? nested.value() : field;
    }

    public static Field field(Object value) {
        if (value instanceof Double number) {
            return new Field.Real(number);
        }
        if (value instanceof Boolean flag) {
            return new Field.Flag(flag);
        }
        if (value instanceof Vector vector) {
            return new Field.Numbers(vector);
        }
        if (value instanceof Matrix matrix) {
            return new Field.Grid(matrix);
        }
        if (value instanceof Field.Correlations correlations) {
            return correlations;
        }
        if (value instanceof ValueList list) {
            return new Field.Items(list.items().stream().map(FieldValues::field).toList());
        }
        Fields fields = Values.asRecord(value);
        return fields == null ? new Field.Text(Texts.of(value)) : new Field.Nested(fields);
    }
}
