package org.cmalang.repl;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Outcome;
import org.cmalang.interpreter.render.JsonDocument;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Script;
import org.cmalang.repl.console.Printer;
import org.cmalang.repl.console.Streams;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.text.internal.Spelling;
import org.jspecify.annotations.Nullable;

/** A run without the shell: a script, a check, or a page of help. */
final class Batch {
    private static final String MORE_MEMORY = "Give Java more, as in CMA_JAVA_OPTS=-Xmx8g.";

    private final LaunchOptions arguments;
    private final Streams streams;
    private final Printer printer;
    private final @Nullable JsonDocument json;

    Batch(LaunchOptions arguments, Streams streams) {
        this.arguments = arguments;
        this.streams = streams;
        printer = new Printer(streams);
        json = arguments.json() ? new JsonDocument(streams.out().bytes()) : null;
    }

    ExitStatus run() {
        Listener listener = json == null ? printer : new JsonPrinter(json, printer);
        try (Interpreter cma = new Interpreter(listener, arguments.threads())) {
            return switch (arguments.action()) {
                case CHECK -> check(cma, scripts());
                case HELP -> help(cma);
                default -> run(cma, scripts().get(0));
            };
        } catch (UsageException e) {
            return fail(e.problem(), e.remedy(), ExitStatus.WRONG_USAGE);
        } catch (AnalysisException e) {
            return fail(e.problem(), e.remedy(), ExitStatus.FAULT);
        } catch (OutOfMemoryError e) {
            return fail("the script is too large for the memory", MORE_MEMORY, ExitStatus.FAULT);
        }
    }

    private ExitStatus run(Interpreter cma, Script script) {
        try (OrderlyStop stop = new OrderlyStop(cma)) {
            Outcome outcome = printer.watching(() -> cma.run(script));
            if (outcome.cancelled()) {
                return stop.wasSignalled()
                        ? fail("the run was interrupted", "The results so far are complete.", ExitStatus.INTERRUPTED)
                        : ExitStatus.INTERRUPTED;
            }
            return finish(outcome.errors());
        }
    }

    private ExitStatus check(Interpreter cma, List<Script> scripts) {
        List<Diagnostic> errors = new ArrayList<>();
        for (Script script : scripts) {
            List<Diagnostic> found = cma.check(script);
            if (found.isEmpty() && json == null) {
                printer.say(script.name() + ": no errors found");
            }
            errors.addAll(found);
        }
        return finish(errors);
    }

    private ExitStatus help(Interpreter cma) throws UsageException {
        String subject =
                String.join(" ", arguments.operands()).replace("\\", "\\\\").replace("\"", "\\\"");
        List<Diagnostic> errors = cma.run(Script.of("help", subject.isEmpty() ? "help" : "help \"" + subject + '"'))
                .errors();
        if (!errors.isEmpty()) {
            throw new UsageException(errors.get(0).problem(), errors.get(0).remedy());
        }
        return finish(errors);
    }

    private List<Script> scripts() throws UsageException {
        if (arguments.code() != null) {
            return List.of(Script.of("-e", arguments.code()));
        }
        if (arguments.operands().isEmpty() && streams.typed()) {
            throw new UsageException("no script is given", "Name one, as in: cma run analysis.cma");
        }
        List<Script> scripts = new ArrayList<>();
        for (String name : arguments.operands().isEmpty() ? List.of("-") : arguments.operands()) {
            scripts.add(name.equals("-") ? Script.read("stdin", streams.in()) : Script.read(existing(name)));
        }
        return scripts;
    }

    private static Path existing(String name) throws UsageException {
        Path file;
        try {
            file = Path.of(name);
        } catch (InvalidPathException e) {
            throw new UsageException(name + " cannot name a file on this system", "Try a UTF-8 locale.");
        }
        if (Files.isDirectory(file) || Files.notExists(file)) {
            String hint = Spelling.suggestion(name, LaunchOptions.VERBS) + FileFaults.similarFile(file);
            throw new UsageException(
                    Files.isDirectory(file) ? name + " is a folder, not a script" : "there is no script " + name,
                    hint + "Name a .cma file, or give statements after -e.");
        }
        return file;
    }

    private ExitStatus finish(List<Diagnostic> errors) {
        printer.errors(errors);
        if (json != null) {
            json.finish(errors);
        }
        return errors.isEmpty() ? ExitStatus.DONE : ExitStatus.FAULT;
    }

    private ExitStatus fail(String problem, String remedy, ExitStatus status) {
        printer.error(problem, remedy);
        if (json != null) {
            json.finish(problem, remedy);
        }
        return status;
    }
}
