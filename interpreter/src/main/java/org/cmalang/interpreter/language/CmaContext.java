package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.interpreter.command.catalog.Catalog;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.runtime.ScriptNames;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.interpreter.translation.Evaluator;
import org.cmalang.stdlib.AnalysisException;

/** One polyglot context's instance of the language. */
final class CmaContext {

    private final TruffleLanguage.Env env;
    private final Environment environment;
    private final Evaluator evaluator;

    CmaContext(TruffleLanguage<?> language, TruffleLanguage.Env env) {

        this.env = env;
        environment = new Environment(new Catalog(), env.isFileIOAllowed());
        evaluator = new Evaluator(language, environment);
    }

    Environment environment() {
        return environment;
    }

    Evaluator evaluator() {
        return evaluator;
    }

    /** Runs a script for a polyglot host: it prints to the streams of the context, and its value is exported. */
    @TruffleBoundary
    Object evaluate(Script script, Program program, Host.Mode mode) {
        return Interop.export(evaluator.run(script, program, host(mode)), this);
    }

    /** Does work that a host asked for through interop, as if it were a script of its own. */
    <T> T forHost(String description, Supplier<T> work) {
        Location location = new Location(Script.of("host", description), 1, 0, description.length());
        try {
            return environment.atomically(host(Host.Mode.EMBEDDED), work);
        } catch (AnalysisException fault) {
            throw ScriptError.at(location, fault);
        } catch (CancellationException stopped) {
            throw ScriptError.interrupted(location);
        }
    }

    private Host host(Host.Mode mode) {
        Listener listener = new StreamListener(env.out(), env.err());
        return new Host(
                mode, listener, ScriptNames.execution(Runtime.getRuntime().availableProcessors(), listener::progress));
    }
}
