package org.cmalang.repl.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.repl.console.Printer;
import org.cmalang.repl.console.Streams;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.Signals;

/** Reads entries from the terminal and runs them, until the user leaves. */
public final class Shell {
    private static final String PROMPT = "cma> ";

    private final Streams streams;
    private final Printer printer;
    private final ShellSession session;
    private final Interpreter cma;

    private Shell(Streams streams, Printer printer, ShellSession session) {
        this.streams = streams;
        this.printer = printer;
        this.session = session;
        cma = session.interpreter();
    }

    /** Returns when the user leaves. */
    public static void open(Streams streams, int threads, String version) {
        Printer printer = new Printer(streams);
        printer.notice("cma " + version + ". Type help for the commands, :help for the keys. Ctrl-D leaves.");
        try (ShellSession session = new ShellSession(printer, threads)) {
            Shell shell = new Shell(streams, printer, session);
            if (streams.out().terminal() || streams.err().terminal()) {
                shell.readWithEditor();
            } else {
                shell.readLineByLine();
            }
        } catch (IOException e) {
            printer.error("cannot read from the terminal: " + e.getMessage(), "Run a script instead.");
        }
    }

    private void readWithEditor() throws IOException {
        try (Terminal terminal = terminal()) {
            LineReader reader = LineEditor.create(terminal, cma, streams.out().colour(), printer);
            terminal.handle(Terminal.Signal.INT, signal -> cma.cancel());
            while (!session.isOver()) {
                try {
                    answer(reader.readLine(PROMPT), terminal.getSize().getColumns());
                } catch (UserInterruptException e) {
                    if (e.getPartialLine().isEmpty()) {
                        printer.newPage(terminal.getSize().getColumns());
                        printer.notice("To leave, type quit or press Ctrl-D.");
                    }
                } catch (EndOfFileException e) {
                    return;
                }
            }
        }
    }

    /** For a terminal that cannot move its cursor, such as an editor's pane, and does its own editing. */
    private void readLineByLine() throws IOException {
        Signals.register("INT", cma::cancel);
        BufferedReader lines = new BufferedReader(
                new InputStreamReader(streams.in(), streams.out().charset()));
        String entry = null;
        while (!session.isOver()) {
            streams.err().print(entry == null ? PROMPT : LineEditor.CONTINUATION);
            String line = lines.readLine();
            if (line == null) {
                return;
            }
            entry = entry == null ? line : entry + "\n" + line;
            if (!LineEditor.goesOn(entry, cma)) {
                answer(entry, streams.out().width());
                entry = null;
            }
        }
    }

    private void answer(String entry, int columns) {
        printer.newPage(columns);
        session.respond(entry);
    }

    private Terminal terminal() throws IOException {
        Charset charset = (streams.out().terminal() ? streams.out() : streams.err()).charset();
        Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .ffm(false)
                .dumb(true)
                .graphemeCluster(false)
                .encoding(charset)
                .stdinEncoding(charset)
                .stdoutEncoding(charset)
                .build();
        // A pseudo-terminal that nobody has sized reports no columns, in which JLine can draw nothing.
        if (terminal.getSize().getColumns() == 0) {
            terminal.setSize(Size.of(80, 24));
        }
        return terminal;
    }
}
