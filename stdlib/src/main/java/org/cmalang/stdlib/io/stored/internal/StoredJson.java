package org.cmalang.stdlib.io.stored.internal;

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
import org.cmalang.stdlib.io.builder.internal.Fault;
import org.cmalang.stdlib.io.builder.internal.LoadResult;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.DelimitedText;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/**
 * The JSON in which studies are saved, which every later version must read. A study has "label",
 * "reliability" and "u" only if it needs them.
 *
 * <pre>{@code
 * {"format": 1, "variables": ["A", "B"],
 *  "studies": [{"name": "S", "n": 50, "vars": ["A", "B"], "r": [0.3], "sd": [1, 2], "attributes": {"year": 1990}},
 *              {"name": "T", "n": 10, "icc": 0.8, "p": 4, "attributes": {}}]}
 * }</pre>
 */
public final class StoredJson {
    static final int FORMAT = 1;

    private final JsonParser json;
    private final SheetLoad load;

    private StoredJson(JsonParser json, SheetLoad load) {
        this.json = json;
        this.load = load;
    }

    public static void read(String file, String text, Settings settings, LoadResult result) {
        if (settings.describesColumns()) {
            throw new AnalysisException(
                    "options about layout and columns do not apply to studies that were saved as JSON",
                    "Leave them out.");
        }
        SheetLoad load = new SheetLoad(new Cells(DelimitedText.parse(file, ""), List.of()), file, settings, result);
        result.setLayout(LayoutKind.WIDE, true);
        load.note("Exported studies, in JSON.");
        try (JsonParser json = new JsonFactory().createParser(text)) {
            new StoredJson(json, load).readDocument();
        } catch (IOException fault) {
            boolean placed = fault instanceof JsonProcessingException syntax && syntax.getLocation() != null;
            throw new AnalysisException(
                    file
                            + (placed
                                    ? ", line "
                                            + ((JsonProcessingException) fault)
                                                    .getLocation()
                                                    .getLineNr()
                                    : "") + ": this is not the JSON of exported studies",
                    "Check that the file is complete, or export the studies again.");
        }
    }

    public static AnalysisException notStudies(String file) {
        return new AnalysisException(file + " is JSON, but does not hold exported studies", "Save the data as CSV.");
    }

    private void readDocument() throws IOException {
        int count = 0;
        json.nextToken();
        for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
            json.nextToken();
            if (member.equals("format") && json.getValueAsInt() != FORMAT) {
                throw new AnalysisException(
                        load.sheet.name() + " is in format " + json.getText() + ", which this version cannot read",
                        "Use a newer version of cma.");
            } else if (member.equals("variables")) {
                texts().forEach(load.variables::indexOf);
            } else if (member.equals("studies") && json.isExpectedStartArrayToken()) {
                while (json.nextToken() == JsonToken.START_OBJECT) {
                    LoadResult.requireStudyLimit(load.sheet.name(), ++count);
                    readStudy();
                }
                expect(JsonToken.END_ARRAY);
            } else {
                json.skipChildren();
            }
        }
        if (count == 0 || json.nextToken() != null) {
            throw notStudies(load.sheet.name());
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
        String label = null;
        Vector reliability = null;
        Vector u = null;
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
                case "label" -> label = text();
                case "reliability" -> reliability = Vector.of(numbers());
                case "u" -> u = Vector.of(numbers());
                case "vars" -> variables = texts();
                case "attributes" -> attributes = attributes();
                default -> expect(JsonToken.END_OBJECT);
            }
        }
        variables.forEach(load.variables::indexOf);
        try {
            if (!Double.isNaN(icc)) {
                load.result.accept(new EquicorrelationSummary(name, icc, p, n, attributes));
                return;
            }
            CorrelationMatrix matrix = CorrelationMatrix.of(r);
            Vector unknown = Artefacts.unknown(matrix.size()).u();
            Artefacts artefacts = new Artefacts(reliability == null ? unknown : reliability, u == null ? unknown : u);
            accept(new Study(name, variables, matrix, n, sd, attributes, label == null ? name : label, artefacts));
        } catch (AnalysisException impossible) {
            Fault fault = new Fault(load.sheet.name(), line, "", name, impossible.problem(), impossible.remedy());
            load.result.reject(name, List.of(fault), 1, false);
        }
    }

    /** With only the variables that the settings keep. */
    private void accept(Study study) {
        if (load.settings.variables.isEmpty()) {
            load.result.accept(study);
            return;
        }
        List<String> kept = study.variables().stream()
                .filter(variable -> load.variables.indexOf(variable) >= 0)
                .toList();
        boolean reported = Pairs.all(study.variables().size()).stream()
                .anyMatch(pair -> kept.contains(study.variables().get(pair.first()))
                        && kept.contains(study.variables().get(pair.second()))
                        && !Double.isNaN(study.r().get(pair.first(), pair.second())));
        if (reported) {
            load.result.accept(StudySet.of(study)
                    .keepVariables(kept.stream()
                            .filter(StudySet.of(study).variables()::contains)
                            .toList())
                    .study(0));
        } else {
            load.result.leaveOutUnwanted(study.name());
        }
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
