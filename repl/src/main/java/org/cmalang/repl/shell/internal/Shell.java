package org.cmalang.repl.shell.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.cmalang.interpreter.embedding.internal.Interpreter;
import org.cmalang.repl.console.internal.Printer;
import org.cmalang.repl.console.internal.Streams;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Reads an entry from the terminal, has it answered, and again. */
public final class Shell {
    private static final String PROMPT = "cma> ";

    private Shell() {}

    /** Returns when the user leaves. */
    public static void open(Streams streams, int threads, String version) {
        Printer printer = new Printer(streams);
        try (Terminal terminal = terminal(streams);
                Conversation conversation = new Conversation(printer, threads)) {
            Interpreter cma = conversation.interpreter();
            LineReader reader = LineEditor.create(terminal, cma, streams.out().colour());
            terminal.handle(Terminal.Signal.INT, signal -> cma.cancel());
            printer.notice("cma " + version + ". Type help for the commands, :help for the keys. Ctrl-D leaves.");
            converse(reader, conversation, printer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void converse(LineReader reader, Conversation conversation, Printer printer) {
        while (!conversation.isOver()) {
            try {
                String text = reader.readLine(PROMPT);
                printer.newPage(reader.getTerminal().getSize().getColumns());
                conversation.respond(text);
            } catch (UserInterruptException e) {
                if (e.getPartialLine().isEmpty()) {
                    printer.newPage(reader.getTerminal().getSize().getColumns());
                    printer.notice("To leave, type quit or press Ctrl-D.");
                }
            } catch (EndOfFileException e) {
                return;
            }
        }
    }

    private static Terminal terminal(Streams streams) throws IOException {
        return TerminalBuilder.builder()
                .system(true)
                .ffm(false)
                .dumb(true)
                .graphemeCluster(false)
                .encoding(streams.out().charset())
                .stdinEncoding(streams.out().charset())
                .stdoutEncoding(streams.out().charset())
                .build();
    }
}
