package org.cmalang.interpreter.render;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;

/** Writes fields as JSON, at full precision. JSON has neither NA nor infinity: both are written as null. */
public final class JsonFields {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private JsonFields() {}

    /** Writes the fields into the object that the generator has open. */
    public static void writeMembers(JsonGenerator json, Fields fields) throws IOException {
        for (String name : fields.names()) {
            json.writeFieldName(name);
            write(json, fields.get(name));
        }
    }

    /** Writes one value. A matrix is an array of its rows. */
    static void write(JsonGenerator json, Field field) throws IOException {
        if (field instanceof Field.Real real) {
            number(json, real.value());
        } else if (field instanceof Field.Whole whole) {
            json.writeNumber(whole.value());
        } else if (field instanceof Field.Text text) {
            json.writeString(text.value());
        } else if (field instanceof Field.Flag flag) {
            json.writeBoolean(flag.value());
        } else if (field instanceof Field.Numbers numbers) {
            numbers(json, numbers.value().toArray());
        } else if (field instanceof Field.Grid grid) {
            rows(json, grid.value().toArray());
        } else if (field instanceof Field.Correlations correlations) {
            rows(json, correlations.value().toArray());
        } else if (field instanceof Field.Items items) {
            json.writeStartArray();
            for (Field item : items.values()) {
                write(json, item);
            }
            json.writeEndArray();
        } else {
            json.writeStartObject();
            writeMembers(json, ((Field.Nested) field).value());
            json.writeEndObject();
        }
    }

    private static void rows(JsonGenerator json, double[][] rows) throws IOException {
        json.writeStartArray();
        for (double[] row : rows) {
            numbers(json, row);
        }
        json.writeEndArray();
    }

    private static void numbers(JsonGenerator json, double[] numbers) throws IOException {
        json.writeStartArray();
        for (double x : numbers) {
            number(json, x);
        }
        json.writeEndArray();
    }

    private static void number(JsonGenerator json, double x) throws IOException {
        if (!Double.isFinite(x)) {
            json.writeNull();
        } else if (x == Math.rint(x) && Math.abs(x) < LARGEST_EXACT_INTEGER) {
            json.writeNumber((long) x);
        } else {
            // Jackson's shortest form: that of Double.toString differs between JDK 17 and 25.
            json.writeNumber(NumberOutput.toString(x, true));
        }
    }
}
