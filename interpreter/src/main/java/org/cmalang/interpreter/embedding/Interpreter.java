package org.cmalang.interpreter.embedding;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Studies;
import org.cmalang.interpreter.command.catalog.Catalog;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.runtime.ScriptNames;
import org.cmalang.interpreter.runtime.Slot;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.interpreter.translation.Evaluator;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.jspecify.annotations.Nullable;

/**
 * One session of the {@code cma} command. Only {@link #cancel} may be called while a script runs.
 *
 * <p>It runs the same nodes as a polyglot context does, but starts no polyglot engine: that would be a third of a short
 * run, and the command uses neither Truffle's compiler nor its tools.
 */
public final class Interpreter implements AutoCloseable {
    /** Room for the deepest recursion that the language allows. Memory is taken only as it is used. */
    private static final long STACK_BYTES = 256L << 20;

    private final Preloading preloading = Preloading.start();
    private final Listener listener;
    private final int threads;
    private final Environment environment = new Environment(new Catalog(), true);
    private final Evaluator evaluator = new Evaluator(null, environment);
    private final Syntax syntax;
    private volatile @Nullable Execution running;

    public Interpreter(Listener listener, int threads) {
        this.listener = listener;
        this.threads = threads;

        syntax = evaluator.syntax();
    }

    /** Every error that can be found without running the script. */
    public List<Diagnostic> check(Script script) {
        return onDeepStack(script, () -> new Outcome(evaluator.check(script, parse(script)), false))
                .errors();
    }

    /** Checks a script, and runs it if the check finds nothing. */
    public Outcome run(Script script) {
        return evaluate(script, Host.Mode.SCRIPT);
    }

    /** Runs what was typed at a prompt: every value is shown, and a study may replace one of its name. */
    public Outcome enter(Script script) {
        return evaluate(script, Host.Mode.INTERACTIVE);
    }

    /** Stops the running script soon, if there is one. Any thread may call this. */
    public void cancel() {
        Execution execution = running;
        if (execution != null) {
            execution.cancel();
        }
    }

    private Outcome evaluate(Script script, Host.Mode mode) {
        Execution execution = ScriptNames.execution(threads, listener::progress);
        Host host = new Host(mode, listener, execution);
        running = execution;
        try {
            return onDeepStack(script, () -> {
                try {
                    evaluator.run(script, parse(script), host);
                    return new Outcome(List.of(), false);
                } catch (ScriptError error) {
                    return new Outcome(
                            error.isInterruption() ? List.of() : error.diagnostics(), error.isInterruption());
                }
            });
        } finally {
            running = null;
        }
    }

    private Program parse(Script script) {
        Program program = syntax.parse(script.text());
        preloading.awaitTruffle();
        return program;
    }

    private Outcome onDeepStack(Script script, Callable<Outcome> work) {
        FutureTask<Outcome> task = new FutureTask<>(work);
        Thread thread = new Thread(null, task, "cma", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                    cancel();
                }
            }
        } catch (ExecutionException e) {
            return new Outcome(List.of(unforeseen(script, Objects.requireNonNull(e.getCause()))), false);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Diagnostic unforeseen(Script script, Throwable cause) {
        Location start = new Location(script, 1, 0, 0);
        if (cause instanceof OutOfMemoryError || cause instanceof StackOverflowError) {
            return new Diagnostic(
                    "the script or its data are too large for the memory",
                    "Keep many studies in a file and load it, or allow more with CMA_JAVA_OPTS=-Xmx8g.",
                    start);
        }
        AnalysisException fault = ScriptError.internal(cause);
        return new Diagnostic(fault.problem(), fault.remedy(), start);
    }

    /** Whether a prompt should wait for another line. */
    public boolean isIncomplete(String text) {
        return syntax.isIncomplete(text);
    }

    public List<ScriptToken> tokens(String text) {
        return syntax.tokens(text);
    }

    public CommandSet commands() {
        return environment.session().commands();
    }

    public Studies studies() {
        return environment.session().studies();
    }

    public List<String> globals() {
        return List.copyOf(environment.globals().keySet());
    }

    /** The value of a name that was made at the top of a script. */
    public Optional<Object> global(String name) {
        Slot slot = environment.globals().get(name);
        return Optional.ofNullable(slot == null ? null : slot.value());
    }

    @Override
    public void close() {
        cancel();
    }
}
