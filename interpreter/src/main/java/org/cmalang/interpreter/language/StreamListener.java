package org.cmalang.interpreter.language;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cmalang.interpreter.render.DiagnosticRenderer;
import org.cmalang.interpreter.render.TextRenderer;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;

/** Writes what a script says to the streams of its polyglot context, as plain UTF-8 text. */
final class StreamListener implements Listener {
    private final PrintStream out;
    private final PrintStream err;

    StreamListener(OutputStream out, OutputStream err) {
        this.out = new PrintStream(out, true, StandardCharsets.UTF_8);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    }

    @Override
    public void result(Result result, Location location) {
        out.print(TextRenderer.PLAIN.render(result));
    }

    @Override
    public void print(List<Field> values, Location location) {
        out.print(TextRenderer.PLAIN.render(values));
    }

    @Override
    public void warning(Diagnostic warning) {
        err.print(DiagnosticRenderer.PLAIN.warning(warning));
    }
}
