package org.cmalang.interpreter.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An immutable record: values by name, in the order in which they were added. */
public final class Fields {
    private final Map<String, Slot> slots;

    Fields(Map<String, Slot> slots) {
        this.slots = new LinkedHashMap<>(slots);
    }

    public static Builder builder() {
        return new Builder();
    }

    public List<String> names() {
        return List.copyOf(slots.keySet());
    }

    /** Whether there is such a field. Asking computes no lazy field. */
    public boolean has(String name) {
        return slots.containsKey(name);
    }

    /** The value of a field that this record {@linkplain #has has}. */
    public Field get(String name) {
        return Objects.requireNonNull(slots.get(name), name).value();
    }

    /** Collects the fields of a nested record. */
    public static final class Builder extends FieldsBuilder<Builder> {
        private Builder() {}

        @Override
        Builder self() {
            return this;
        }

        public Fields build() {
            return fields();
        }
    }

    /** A value, or the means to compute it. */
    static final class Slot {
        private @Nullable Supplier<Field> source;
        private @Nullable Field value;

        Slot(Field value) {
            this.value = value;
        }

        Slot(Supplier<Field> source) {
            this.source = source;
        }

        synchronized Field value() {
            if (value == null) {
                value = Objects.requireNonNull(source).get();
                source = null;
            }
            return value;
        }
    }
}
