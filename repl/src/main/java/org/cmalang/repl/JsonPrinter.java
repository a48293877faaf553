package org.cmalang.repl;

import java.util.List;
import org.cmalang.interpreter.render.JsonDocument;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;
import org.cmalang.repl.console.Printer;

/** Sends results to the JSON document. Warnings go there and, like progress, to stderr as well. */
record JsonPrinter(JsonDocument document, Printer printer) implements Listener {
    @Override
    public void result(Result result, Location location) {
        printer.aside(() -> document.result(result, location));
    }

    @Override
    public void print(List<Field> values, Location location) {
        printer.aside(() -> document.print(values, location));
    }

    @Override
    public void warning(Diagnostic warning) {
        document.warning(warning);
        printer.warning(warning);
    }

    @Override
    public void progress(String task, long done, long total) {
        printer.progress(task, done, total);
    }
}
