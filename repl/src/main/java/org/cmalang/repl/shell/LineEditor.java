package org.cmalang.repl.shell;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cmalang.interpreter.editing.Assistant;
import org.cmalang.interpreter.editing.PathCompleter;
import org.cmalang.interpreter.editing.Suggestion;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.script.Script;
import org.cmalang.repl.console.Printer;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.WholeFile;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.terminal.Terminal;

/** Sets up JLine for the language. */
final class LineEditor {
    static final String CONTINUATION = "...> ";

    private static final int REMEMBERED_ENTRIES = 10_000;

    private LineEditor() {}

    static LineReader create(Terminal terminal, Interpreter cma, boolean colour, Printer printer) {
        Assistant assistant = new Assistant(cma);
        LineReaderBuilder editor = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("cma")
                .parser((text, cursor, purpose) -> parse(cma, assistant, text, cursor, purpose))
                .completer((editing, line, candidates) -> {
                    for (Suggestion suggestion : suggestions(assistant, line)) {
                        candidates.add(candidate(suggestion));
                    }
                })
                .highlighter((editing, text) -> Highlighting.of(text, colour ? cma.tokens(text) : List.of()))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, CONTINUATION)
                .variable(LineReader.HISTORY_SIZE, REMEMBERED_ENTRIES)
                .variable(LineReader.HISTORY_FILE_SIZE, REMEMBERED_ENTRIES)
                // Otherwise != and the backslashes of strings would be taken for references to the history.
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                .option(LineReader.Option.HISTORY_TIMESTAMPED, false)
                .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
                .option(LineReader.Option.INSERT_TAB, true);
        historyFile().ifPresent(file -> editor.variable(LineReader.HISTORY_FILE, repaired(file)));
        if (!colour) {
            editor.variable(LineReader.COMPLETION_STYLE_STARTING, "fg:default")
                    .variable(LineReader.COMPLETION_STYLE_DESCRIPTION, "fg:default")
                    .variable(LineReader.COMPLETION_STYLE_LIST_BACKGROUND, "bg:default");
        }
        LineReader reader = editor.build();
        try {
            reader.getHistory().attach(reader);
        } catch (UncheckedIOException | IndexOutOfBoundsException damagedFile) {
            printer.notice("The history in " + reader.getVariables().remove(LineReader.HISTORY_FILE)
                    + " cannot be read, so new entries will not be saved. Delete that file to start a new history.");
        }
        return reader;
    }

    /** Whether to wait for another line. Two empty ones end an entry regardless. */
    static boolean goesOn(String entry, Interpreter cma) {
        String lastLine = entry.substring(entry.lastIndexOf('\n') + 1);
        return !lastLine.startsWith(":") && !entry.endsWith("\n\n") && cma.isIncomplete(entry);
    }

    private static ParsedLine parse(
            Interpreter cma, Assistant assistant, String text, int cursor, Parser.ParseContext purpose) {
        if (purpose == Parser.ParseContext.ACCEPT_LINE && goesOn(text, cma)) {
            throw new EOFError(-1, -1, "the statement goes on");
        }
        if (text.startsWith(":")) {
            return new EditedLine(text, cursor, text.substring(0, cursor).indexOf(' ') + 1);
        }
        return new EditedLine(
                text,
                cursor,
                purpose == Parser.ParseContext.COMPLETE ? assistant.wordStart(script(text), cursor) : cursor);
    }

    private static List<Suggestion> suggestions(Assistant assistant, ParsedLine line) {
        if (!line.line().startsWith(":")) {
            return assistant.complete(script(line.line()), line.cursor()).suggestions();
        }
        return line.wordCursor() < line.cursor()
                ? PathCompleter.of(script(""), line.word(), "", "")
                : Directive.NAMES.stream()
                        .map(name -> new Suggestion(name, name, Suggestion.Kind.COMMAND, ""))
                        .toList();
    }

    /** A script drops carriage returns and a byte-order mark, so spaces take their places and keep the offsets. */
    private static Script script(String entry) {
        return Script.of("entry", entry.replace('\r', ' ').replace('\uFEFF', ' '));
    }

    private static Candidate candidate(Suggestion suggestion) {
        return new Candidate(suggestion.text(), suggestion.label(), null, null, null, null, suggestion.endsWord());
    }

    /** JLine gives up on a file with one byte that is not UTF-8, so such bytes are replaced and the entries kept. */
    private static Path repaired(Path file) {
        try {
            if (Files.exists(file)) {
                byte[] bytes = Files.readAllBytes(file);
                String text = new String(bytes, StandardCharsets.UTF_8);
                if (!Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))) {
                    WholeFile.write(file, text);
                }
            }
        } catch (IOException | AnalysisException unreadable) {
            // Attaching the history fails next, and that is reported.
        }
        return file;
    }

    /** Where the file cannot be written, the history lasts for the session. */
    private static Optional<Path> historyFile() {
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        String chosen = System.getenv("CMA_HISTORY");
        Path file = (chosen == null ? Path.of(home, ".cma_history") : Path.of(chosen)).toAbsolutePath();
        boolean usable = Files.exists(file)
                ? Files.isRegularFile(file) && Files.isWritable(file)
                : Files.isWritable(Objects.requireNonNull(file.getParent()));
        return usable ? Optional.of(file) : Optional.empty();
    }
}
