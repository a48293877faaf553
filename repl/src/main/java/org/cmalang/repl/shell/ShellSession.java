package org.cmalang.repl.shell;

import java.util.Optional;
import java.util.StringJoiner;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Outcome;
import org.cmalang.interpreter.script.Script;
import org.cmalang.repl.console.Printer;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** Runs the entries and directives of the shell. It knows nothing of the keyboard. */
final class ShellSession implements AutoCloseable {
    private static final String HELP = """
            help, help mle   list the commands, or explain one
            :save FILE       write what has succeeded so far as a script
            :load FILE       run a script in this session
            quit, Ctrl-D     leave
            Tab              complete a command, option, name, field or path
            Up, Ctrl-R       recall an earlier entry, or search for one
            Ctrl-C           drop the line, or stop a computation""";

    private final Printer printer;
    private final ShownStatements shown;
    private final Interpreter cma;
    private final SessionScript session;
    private int entries;
    private boolean over;

    ShellSession(Printer printer, int threads) {
        this.printer = printer;
        shown = new ShownStatements(printer);
        cma = new Interpreter(shown, threads);
        session = new SessionScript(cma);
    }

    Interpreter interpreter() {
        return cma;
    }

    boolean isOver() {
        return over;
    }

    /** A pasted text may mix statements with directives. It stops at its first error. */
    void respond(String text) {
        StringJoiner statements = new StringJoiner("\n");
        try {
            for (String line : text.lines().toList()) {
                Optional<Directive> directive = Directive.parse(line, cma.globals());
                if (directive.isEmpty()) {
                    statements.add(line);
                } else if (enter(statements.toString()) && follow(directive.get())) {
                    statements = new StringJoiner("\n");
                } else {
                    return;
                }
            }
            enter(statements.toString());
        } catch (AnalysisException e) {
            printer.error(e.problem(), e.remedy());
        } catch (OutOfMemoryError e) {
            printer.error("this needs more memory than there is", "The session is as it was.");
        }
    }

    /** Like the methods below, returns whether to go on. */
    private boolean follow(Directive directive) {
        switch (directive.name()) {
            case ":load" -> {
                return run(Script.read(directive.path()));
            }
            case ":save" -> {
                session.save(directive.path());
                printer.say("Saved the session as " + directive.file() + ".");
            }
            case ":help" -> printer.say(HELP);
            case ":quit" -> over = true;
            default ->
                throw new AnalysisException(
                        "the shell has no directive " + directive.name(),
                        Spelling.suggestion(directive.name(), Directive.NAMES) + "It has " + Words.list(Directive.NAMES)
                                + ".");
        }
        return !over;
    }

    private boolean enter(String statements) {
        return statements.isBlank() || run(Script.of("entry " + ++entries, statements));
    }

    private boolean run(Script script) {
        shown.listenTo(script);
        Outcome outcome = printer.watching(() -> cma.enter(script));
        if (outcome.succeeded()) {
            session.add(script, shown.starts());
        } else if (outcome.cancelled()) {
            printer.notice("Interrupted. The session is as it was before this entry.");
        }
        printer.errors(outcome.errors());
        return outcome.succeeded();
    }

    @Override
    public void close() {
        cma.close();
    }
}
