package org.cmalang.stdlib.io.stored.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.internal.WholeFile;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;

/** Writes studies in the form that {@link StoredJson} describes. */
public record StoredJsonWriter(JsonGenerator json) {
    public static void write(Path file, List<String> variables, List<Sample> studies) {
        WholeFile.writeText(file, out -> {
            JsonGenerator json = new JsonFactory().createGenerator(out);
            json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            new StoredJsonWriter(json).writeDocument(variables, studies);
            json.flush();
            out.write('\n');
        });
    }

    private void writeDocument(List<String> variables, List<Sample> studies) throws IOException {
        json.writeStartObject();
        json.writeNumberField("format", StoredJson.FORMAT);
        writeTexts("variables", variables);
        json.writeArrayFieldStart("studies");
        for (Sample study : studies) {
            Execution.checkpoint();
            writeStudy(study);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void writeStudy(Sample sample) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", sample.name());
        json.writeNumberField("n", sample.n());
        if (sample instanceof Study study) {
            writeTexts("vars", study.variables());
            writeNumbers("r", study.r().pairs());
            if (study.sd().isPresent()) {
                writeNumbers("sd", study.sd().get());
            }
            if (!study.label().equals(study.name())) {
                json.writeStringField("label", study.label());
            }
            if (study.artefacts().hasReliability()) {
                writeNumbers("reliability", study.artefacts().reliability());
            }
            if (study.artefacts().hasU()) {
                writeNumbers("u", study.artefacts().u());
            }
        } else if (sample instanceof EquicorrelationSummary summary) {
            json.writeNumberField("icc", summary.icc());
            json.writeNumberField("p", summary.size());
        }
        json.writeObjectFieldStart("attributes");
        for (Map.Entry<String, Attribute> attribute : sample.attributes().entrySet()) {
            if (attribute.getValue() instanceof Attribute.Numeric number) {
                json.writeNumberField(attribute.getKey(), number.value());
            } else if (attribute.getValue() instanceof Attribute.Text text) {
                json.writeStringField(attribute.getKey(), text.value());
            }
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private void writeTexts(String member, List<String> texts) throws IOException {
        json.writeFieldName(member);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    private void writeNumbers(String member, Vector numbers) throws IOException {
        json.writeArrayFieldStart(member);
        for (double x : numbers.toArray()) {
            if (Double.isNaN(x)) {
                json.writeNull();
            } else {
                json.writeNumber(NumberOutput.toString(x, true));
            }
        }
        json.writeEndArray();
    }
}
