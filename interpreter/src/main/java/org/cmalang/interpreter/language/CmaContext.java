package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.interpreter.command.catalog.Catalog;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.interpreter.translation.Translator;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;

/** One polyglot context's instance of the language. */
public final class CmaContext {
    private final TruffleLanguage<?> language;
    private final TruffleLanguage.Env env;
    private final Environment environment;
    private final Syntax syntax;

    CmaContext(TruffleLanguage<?> language, TruffleLanguage.Env env) {
        this.language = language;
        this.env = env;
        environment = new Environment(new Catalog(), env.isFileIOAllowed());
        syntax = new Syntax(environment.session().commands().names()::contains);
    }

    public Environment environment() {
        return environment;
    }

    public Syntax syntax() {
        return syntax;
    }

    /** Every error that can be found without running the script. */
    public List<Diagnostic> check(Script script) {
        return translate(script, syntax.parse(script.text()), Host.Mode.SCRIPT).errors();
    }

    /** Runs a script for a polyglot host: it prints to the streams of the context, and its value is exported. */
    @TruffleBoundary
    Object evaluate(Script script, Program program, Host.Mode mode) {
        return Interop.export(run(script, program, host(mode)), this);
    }

    /** Checks a parsed script and runs it, or throws a {@link ScriptError}. The thread must have entered the context. */
    public Object run(Script script, Program program, Host host) {
        return environment.atomically(host, () -> {
            Translator.Translation translation = translate(script, program, host.mode());
            if (!translation.errors().isEmpty()) {
                throw ScriptError.ofCheck(translation.errors());
            }
            environment.addGlobals(translation.globals());
            environment.session().history().add(script);
            return translation.root().getCallTarget().call();
        });
    }

    private Translator.Translation translate(Script script, Program program, Host.Mode mode) {
        try {
            return Translator.translate(language, environment, script, program, mode);
        } catch (CancellationException stopped) {
            throw ScriptError.interrupted(new Location(script, 1, 0, 0));
        }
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
        return new Host(mode, listener, Execution.of(Runtime.getRuntime().availableProcessors(), listener::progress));
    }
}
