package org.cmalang.interpreter.render;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;

/** The one JSON document of a run. Results are written as they come, one to a line, so a long run holds none back. */
public final class JsonDocument {
    private static final int FORMAT = 1;

    /** A step of writing. */
    private interface Part {
        void write() throws IOException;
    }

    private final JsonGenerator json;
    private final List<Diagnostic> warnings = new ArrayList<>();

    public JsonDocument(OutputStream out) {
        try {
            json = new JsonFactory().createGenerator(out).setPrettyPrinter(new Layout());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        write(() -> {
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            json.writeArrayFieldStart("results");
        });
    }

    public void result(Result result, Location location) {
        entry(result.command(), result.fields(), location);
    }

    public void print(List<Field> values, Location location) {
        entry("print", Fields.builder().field("values", new Field.Items(values)).build(), location);
    }

    public void warning(Diagnostic warning) {
        warnings.add(warning);
    }

    /** Ends the document with the errors that stopped the script, if any did. */
    public void finish(List<Diagnostic> errors) {
        List<Field> entries = new ArrayList<>();
        for (Diagnostic error : errors) {
            entries.add(describe(error));
        }
        end(entries);
    }

    /** Ends the document with an error that has no place in a script. */
    public void finish(String problem, String remedy) {
        Fields error = Fields.builder()
                .field("line", Double.NaN)
                .field("column", Double.NaN)
                .field("file", Double.NaN)
                .field("message", problem + ". " + remedy)
                .build();
        end(List.of(new Field.Nested(error)));
    }

    private void entry(String command, Fields fields, Location location) {
        // A lazy field may fail or be interrupted, which must not leave half an entry.
        compute(new Field.Nested(fields));
        write(() -> {
            json.writeStartObject();
            json.writeStringField("command", command);
            json.writeNumberField("line", location.line());
            JsonFields.writeMembers(json, fields);
            json.writeEndObject();
        });
    }

    private static void compute(Field field) {
        if (field instanceof Field.Nested nested) {
            for (String name : nested.value().names()) {
                compute(nested.value().get(name));
            }
        } else if (field instanceof Field.Items items) {
            for (Field item : items.values()) {
                compute(item);
            }
        }
    }

    private void end(List<Field> errors) {
        write(() -> {
            json.writeEndArray();
            json.writeArrayFieldStart("warnings");
            for (Diagnostic warning : warnings) {
                JsonFields.write(json, describe(warning));
            }
            json.writeEndArray();
            json.writeFieldName("error");
            JsonFields.write(json, errors.isEmpty() ? new Field.Real(Double.NaN) : errors.get(0));
            json.writeFieldName("errors");
            JsonFields.write(json, new Field.Items(errors));
            json.writeEndObject();
            json.writeRaw('\n');
        });
    }

    private static Field describe(Diagnostic diagnostic) {
        Fields.Builder fields = place(diagnostic.location()).field("message", diagnostic.message());
        if (!diagnostic.callers().isEmpty()) {
            List<Field> callers = new ArrayList<>();
            for (Diagnostic.Caller caller : diagnostic.callers()) {
                callers.add(new Field.Nested(place(caller.location()).build()));
            }
            fields.field("callers", new Field.Items(callers));
        }
        return new Field.Nested(fields.build());
    }

    private static Fields.Builder place(Location location) {
        return Fields.builder()
                .field("line", location.line())
                .field("column", location.column())
                .field("file", location.script().name());
    }

    private void write(Part part) {
        try {
            part.write();
            json.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Breaks the line before each member of the document and each element of its lists. */
    private static final class Layout extends MinimalPrettyPrinter {
        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
            json.writeRaw(json.getOutputContext().getNestingDepth() == 1 ? ",\n " : ", ");
        }

        @Override
        public void beforeArrayValues(JsonGenerator json) throws IOException {
            json.writeRaw(json.getOutputContext().getNestingDepth() == 2 ? "\n  " : "");
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(json.getOutputContext().getNestingDepth() == 2 ? ",\n  " : ", ");
        }
    }
}
