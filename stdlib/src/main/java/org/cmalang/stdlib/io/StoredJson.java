package org.cmalang.stdlib.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.DelimitedText;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;

/**
 * The JSON in which studies are saved, which every later version must read. A study's members are the options of the
 * {@code study} command.
 *
 * <pre>{@code
 * {"format": 1, "variables": ["A", "B"],
 *  "studies": [{"name": "S", "n": 50, "vars": ["A", "B"], "r": [0.3], "sd": [1, 2], "attributes": {"year": 1990}},
 *              {"name": "T", "n": 10, "icc": 0.8, "p": 4, "attributes": {}}]}
 * }</pre>
 */
final class StoredJson {
    static final int FORMAT = 1;

    private final JsonParser json;
    private final Intake intake;

    private StoredJson(JsonParser json, Intake intake) {
        this.json = json;
        this.intake = intake;
    }

    static Loaded read(String file, String text, LoadOptions options) {
        options.requireOnlySkipping("studies that were saved as JSON");
        Intake intake = new Intake(new Cells(DelimitedText.parse(file, ""), List.of()), file, options);
        intake.note("Studies as export writes them, in JSON.");
        try (JsonParser json = new JsonFactory().createParser(text)) {
            new StoredJson(json, intake).readDocument();
        } catch (IOException fault) {
            boolean placed = fault instanceof JsonProcessingException syntax && syntax.getLocation() != null;
            throw new AnalysisException(
                    file
                            + (placed
                                    ? ", line "
                                            + ((JsonProcessingException) fault)
                                                    .getLocation()
                                                    .getLineNr()
                                    : "") + ": this is not JSON as export writes it for studies",
                    "Check that the file is complete, or export the studies again.");
        }
        return intake.finish(Layout.WIDE, true);
    }

    static AnalysisException notStudies(String file) {
        return new AnalysisException(
                file + " is JSON, but does not hold studies as export writes them", "Save the data as CSV.");
    }

    private void readDocument() throws IOException {
        int count = 0;
        json.nextToken();
        for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
            json.nextToken();
            if (member.equals("format") && json.getValueAsInt() != FORMAT) {
                throw new AnalysisException(
                        intake.sheet.name() + " is in format " + json.getText() + ", which this version cannot read",
                        "Use a newer version of cma.");
            } else if (member.equals("variables")) {
                texts().forEach(intake.variables::indexOf);
            } else if (member.equals("studies") && json.isExpectedStartArrayToken()) {
                while (json.nextToken() == JsonToken.START_OBJECT) {
                    Intake.requireStudyLimit(intake.sheet.name(), ++count);
                    readStudy();
                }
                expect(JsonToken.END_ARRAY);
            } else {
                json.skipChildren();
            }
        }
        if (count == 0 || json.nextToken() != null) {
            throw notStudies(intake.sheet.name());
        }
    }

    private void readStudy() throws IOException {
        Execution.checkpoint();
        int line = json.currentLocation().getLineNr();
        String name = "";
        int n = 0;
        int p = 0;
        double icc = Double.NaN;
        double[] r = {};
        Optional<Vector> sd = Optional.empty();
        List<String> variables = List.of();
        Map<String, Attribute> attributes = Map.of();
        for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
            json.nextToken();
            switch (member) {
                case "name" -> name = text();
                case "n" -> n = whole();
                case "p" -> p = whole();
                case "icc" -> icc = json.getDoubleValue();
                case "r" -> r = numbers();
                case "sd" -> sd = Optional.of(Vector.of(numbers()));
                case "vars" -> variables = texts();
                case "attributes" -> attributes = attributes();
                default -> expect(JsonToken.END_OBJECT);
            }
        }
        variables.forEach(intake.variables::indexOf);
        Sample sample;
        try {
            sample = Double.isNaN(icc)
                    ? new Study(name, variables, CorrelationMatrix.of(r), n, sd, attributes)
                    : new EquicorrelationSummary(name, icc, p, n, attributes);
        } catch (AnalysisException impossible) {
            intake.countFault();
            intake.reject(name, List.of(new Fault(line, "", name, impossible.problem(), impossible.remedy())));
            return;
        }
        intake.accept(sample);
    }

    private Map<String, Attribute> attributes() throws IOException {
        expect(JsonToken.START_OBJECT);
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            boolean text = json.nextToken() == JsonToken.VALUE_STRING;
            attributes.put(
                    name, text ? new Attribute.Text(json.getText()) : new Attribute.Numeric(json.getDoubleValue()));
        }
        return attributes;
    }

    private double[] numbers() throws IOException {
        expect(JsonToken.START_ARRAY);
        DoubleStream.Builder numbers = DoubleStream.builder();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            numbers.add(json.hasToken(JsonToken.VALUE_NULL) ? Double.NaN : json.getDoubleValue());
        }
        return numbers.build().toArray();
    }

    private List<String> texts() throws IOException {
        expect(JsonToken.START_ARRAY);
        List<String> texts = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            texts.add(text());
        }
        return texts;
    }

    private String text() throws IOException {
        expect(JsonToken.VALUE_STRING);
        return json.getText();
    }

    private int whole() throws IOException {
        expect(JsonToken.VALUE_NUMBER_INT);
        return json.getIntValue();
    }

    private void expect(JsonToken token) throws IOException {
        if (!json.hasToken(token)) {
            throw new JsonParseException(json, "expected " + token);
        }
    }
}
