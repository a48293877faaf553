package org.cmalang.repl.pipe;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.render.DiagnosticRenderer;
import org.cmalang.interpreter.render.JsonFields;
import org.cmalang.interpreter.render.TextRenderer;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.interpreter.value.FieldValues;
import org.cmalang.repl.console.Streams;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.text.internal.TerminalText;
import org.jspecify.annotations.Nullable;

/** Reads a request from each line of the input, runs it in one session, and answers with one line of JSON. */
public final class PipedSession implements Listener {
    /**
     * A script and what is wanted of it.
     *
     * @param file a script to run in place of the code
     * @param figures the name of a file for each figure, in which # stands for its number; none are written without it
     * @param values whether to send the values of the names that the session has made
     */
    private record Request(
            @Nullable String code,
            @Nullable String name,
            @Nullable String file,
            @Nullable String figures,
            boolean values) {}

    private static final int DPI = 200;

    private final List<Field> outputs = new ArrayList<>();
    private @Nullable String figureName;
    private int figures;

    private PipedSession() {}

    public static void serve(Streams streams, int threads) {
        PipedSession session = new PipedSession();
        BufferedReader lines = new BufferedReader(new InputStreamReader(streams.in(), StandardCharsets.UTF_8));
        try (Interpreter cma = new Interpreter(session, threads);
                JsonGenerator json = new JsonFactory()
                        .setRootValueSeparator(null)
                        .createGenerator(streams.out().bytes())) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Fields reply = session.answer(cma, line);
                json.writeStartObject();
                JsonFields.writeMembers(json, reply);
                json.writeEndObject();
                json.writeRaw('\n');
                json.flush();
            }
        } catch (IOException e) {
            throw new AnalysisException("cannot read the requests: " + e.getMessage(), "Start the session again.");
        }
    }

    private Fields answer(Interpreter cma, String line) {
        outputs.clear();
        figures = 0;
        List<String> errors;
        Fields.Builder values = Fields.builder();
        try {
            Request request = parse(line);
            figureName = request.figures;
            Script script = request.file != null
                    ? Script.read(Script.of("", "").resolve(request.file))
                    : Script.of(
                            Objects.requireNonNullElse(request.name, "script"), Objects.requireNonNull(request.code));
            errors = cma.run(script).errors().stream()
                    .map(DiagnosticRenderer.PLAIN::error)
                    .toList();
            for (String name : request.values ? cma.globals() : List.<String>of()) {
                cma.global(name)
                        .ifPresent(value -> values.field(
                                name,
                                value instanceof Result result
                                        ? ResultData.of(result).build()
                                        : Fields.builder()
                                                .field("value", FieldValues.field(value))
                                                .build()));
            }
        } catch (AnalysisException fault) {
            errors = List.of(DiagnosticRenderer.PLAIN.error(fault.problem(), fault.remedy()));
        }
        return Fields.builder()
                .field("outputs", new Field.Items(outputs))
                .field("values", values.build())
                .field("errors", errors)
                .build();
    }

    private static Request parse(String line) {
        Request request;
        try {
            request = new Gson().fromJson(line, Request.class);
        } catch (JsonParseException malformed) {
            request = null;
        }
        if (request == null || (request.code == null && request.file == null)) {
            throw new AnalysisException("this line is not a request", "Send one JSON object with code or file.");
        }
        return request;
    }

    @Override
    public void result(Result result, Location location) {
        List<String> files = new ArrayList<>();
        Result.Builder rest = Result.of(result.command());
        for (Display block : result.display()) {
            if (block instanceof Display.Picture picture && figureName != null) {
                files.add(write(picture.figure(), figureName));
            } else {
                rest.show(block);
            }
        }
        add(
                ResultData.of(result)
                        .field("text", TextRenderer.PLAIN.render(rest.build()))
                        .field("figures", files),
                "result");
    }

    private String write(Figure figure, String pattern) {
        int mark = pattern.lastIndexOf('#');
        String name = mark < 0 ? pattern : pattern.substring(0, mark) + ++figures + pattern.substring(mark + 1);
        Path file = Script.of("", "").resolve(name);
        List<String> warnings = List.of();
        if (name.endsWith(".png")) {
            warnings = figure.writePng(file, DPI);
        } else if (name.endsWith(".pdf")) {
            warnings = figure.writePdf(file);
        } else {
            figure.writeSvg(file);
        }
        warnings.forEach(warning -> add(Fields.builder().field("text", warning), "warning"));
        return name;
    }

    @Override
    public void print(List<Field> values, Location location) {
        add(Fields.builder().field("text", TextRenderer.PLAIN.render(values)), "print");
    }

    @Override
    public void warning(Diagnostic warning) {
        add(
                Fields.builder()
                        .field("text", warning.location() + ": " + TerminalText.harmlessLines(warning.message())),
                "warning");
    }

    private void add(Fields.Builder output, String kind) {
        outputs.add(new Field.Nested(output.field("kind", kind).build()));
    }
}
