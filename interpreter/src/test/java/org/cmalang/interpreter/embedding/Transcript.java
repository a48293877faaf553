package org.cmalang.interpreter.embedding;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.render.DiagnosticRenderer;
import org.cmalang.interpreter.render.TextRenderer;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;

/** Everything that a session says, as the command line would print it. */
public class Transcript implements Listener {
    private final StringBuilder text = new StringBuilder();
    private final List<Result> results = new ArrayList<>();

    @Override
    public void result(Result result, Location location) {
        results.add(result);
        text.append(TextRenderer.PLAIN.render(result)).append('\n');
    }

    @Override
    public void print(List<Field> values, Location location) {
        text.append(TextRenderer.PLAIN.render(values));
    }

    @Override
    public void warning(Diagnostic warning) {
        text.append(DiagnosticRenderer.PLAIN.warning(warning));
    }

    public void add(Outcome outcome) {
        outcome.errors().forEach(error -> text.append(DiagnosticRenderer.PLAIN.error(error)));
    }

    public List<Result> results() {
        return results;
    }

    /** What was said since the last call. */
    public String take() {
        String said = text.toString();
        text.setLength(0);
        return said;
    }
}
