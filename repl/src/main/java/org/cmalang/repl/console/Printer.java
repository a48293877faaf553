package org.cmalang.repl.console;

import java.util.List;
import java.util.function.Supplier;
import org.cmalang.interpreter.render.DiagnosticRenderer;
import org.cmalang.interpreter.render.TextRenderer;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.text.internal.TerminalText;

/** Shows a running script to a person: results on stdout; errors, warnings and progress on stderr. */
public final class Printer implements Listener {
    /** What was printed last. Lines of {@code print} follow each other; a blank line sets off anything else. */
    private enum Last {
        NOTHING,
        LINE,
        BLOCK
    }

    private final ProgressBar bar;
    private Output out;
    private Output err;
    private Last last = Last.NOTHING;
    private boolean afterDiagnostic;

    public Printer(Streams streams) {
        out = streams.out();
        err = streams.err();
        bar = new ProgressBar(err);
    }

    /** Does some work under the progress bar. */
    public <T> T watching(Supplier<T> work) {
        bar.start();
        try {
            return work.get();
        } finally {
            bar.stop();
        }
    }

    /** Starts afresh below a prompt, on a terminal that may have been resized. */
    public void newPage(int columns) {
        out = out.withWidth(columns);
        err = err.withWidth(columns);
        last = Last.NOTHING;
        afterDiagnostic = false;
    }

    @Override
    public void result(Result result, Location location) {
        show(new TextRenderer(out.width(), out.colour()).render(result), Last.BLOCK);
    }

    @Override
    public void print(List<Field> values, Location location) {
        show(new TextRenderer(out.width(), out.colour()).render(values), Last.LINE);
    }

    @Override
    public void warning(Diagnostic warning) {
        tell(diagnostics().warning(warning));
    }

    @Override
    public void progress(String task, long done, long total) {
        bar.report(task, done, total);
    }

    /** Prints a sentence of the program's own. */
    public void say(String sentence) {
        show(TerminalText.harmlessLines(sentence) + "\n", Last.LINE);
    }

    /** Prints a sentence that is no part of the results. */
    public void notice(String sentence) {
        tell(sentence + "\n");
    }

    public void errors(List<Diagnostic> errors) {
        for (Diagnostic error : errors) {
            tell(diagnostics().error(error));
        }
    }

    public void error(String problem, String remedy) {
        tell(diagnostics().error(problem, remedy));
    }

    /** Writes to stdout in a format of the caller's own. */
    public void aside(Runnable writing) {
        bar.aside(writing);
    }

    private DiagnosticRenderer diagnostics() {
        return new DiagnosticRenderer(err.width(), err.colour());
    }

    private void show(String text, Last kind) {
        if (!text.isEmpty()) {
            boolean sharedScreen = out.terminal() && err.terminal();
            boolean gap = last == Last.BLOCK || (last == Last.LINE && kind == Last.BLOCK);
            String spaced = gap || (afterDiagnostic && sharedScreen) ? "\n" + text : text;
            bar.aside(() -> out.print(spaced));
            last = kind;
            afterDiagnostic &= !sharedScreen;
        }
    }

    private void tell(String text) {
        String spaced = afterDiagnostic || (last != Last.NOTHING && out.terminal()) ? "\n" + text : text;
        bar.aside(() -> err.print(spaced));
        afterDiagnostic = true;
    }
}
