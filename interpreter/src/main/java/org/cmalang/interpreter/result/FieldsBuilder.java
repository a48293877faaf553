package org.cmalang.interpreter.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;

/**
 * The ways to add a field, shared by the builders of results and of nested records. A name given again keeps its place
 * and takes the new value.
 *
 * @param <B> the builder itself, for chaining
 */
public abstract sealed class FieldsBuilder<B> permits Fields.Builder, Result.Builder {
    private final Map<String, Fields.Slot> slots = new LinkedHashMap<>();

    FieldsBuilder() {}

    abstract B self();

    final Fields fields() {
        return new Fields(slots);
    }

    public final B field(String name, Field value) {
        slots.put(name, new Fields.Slot(value));
        return self();
    }

    public final B field(String name, double value) {
        return field(name, new Field.Real(value));
    }

    public final B field(String name, long value) {
        return field(name, new Field.Whole(value));
    }

    public final B field(String name, String value) {
        return field(name, new Field.Text(value));
    }

    public final B field(String name, Vector value) {
        return field(name, new Field.Numbers(value));
    }

    public final B field(String name, Matrix value) {
        return field(name, new Field.Grid(value));
    }

    public final B field(String name, CorrelationMatrix value, List<String> variables) {
        return field(name, new Field.Correlations(value, variables));
    }

    public final B field(String name, List<String> values) {
        return field(name, Field.texts(values));
    }

    public final B field(String name, Fields record) {
        return field(name, new Field.Nested(record));
    }

    /** A field that is computed once, when first read. */
    public final B lazyField(String name, Supplier<Field> value) {
        slots.put(name, new Fields.Slot(value));
        return self();
    }
}
