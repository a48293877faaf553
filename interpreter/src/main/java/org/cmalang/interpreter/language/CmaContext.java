package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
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
import org.jspecify.annotations.Nullable;

/** One polyglot context's instance of the language. */
public final class CmaContext {
    private final TruffleLanguage<?> language;
    private final TruffleLanguage.Env env;
    private final Environment environment;
    private @Nullable Request expected;

    CmaContext(TruffleLanguage<?> language, TruffleLanguage.Env env) {
        this.language = language;
        this.env = env;
        environment = new Environment(new Catalog(), env.isFileIOAllowed());
    }

    public Environment environment() {
        return environment;
    }

    /** Says what the next evaluation is for. Without this, a script prints to the streams of the context. */
    public void expect(Request request) {
        expected = request;
    }

    /** Every error that can be found without running the script. */
    public List<Diagnostic> check(Script script) {
        return translate(script, Host.Mode.SCRIPT).errors();
    }

    @TruffleBoundary
    Object evaluate(Source source) {
        Request request = expected;
        expected = null;
        if (request == null) {
            Path file = source.getPath() == null ? null : Path.of(source.getPath());
            Script script = new Script(source.getName(), source.getCharacters().toString(), file);
            Host host = host(source.isInteractive() ? Host.Mode.INTERACTIVE : Host.Mode.EMBEDDED);
            return Interop.export(run(script, host), this);
        }
        try {
            run(request.script, request.host);
        } catch (ScriptError error) {
            request.failure = error;
        }
        // A primitive spares a short run the loading of interop.
        return request.failure == null;
    }

    private Object run(Script script, Host host) {
        return environment.atomically(host, () -> {
            Translator.Translation translation = translate(script, host.mode());
            if (!translation.errors().isEmpty()) {
                throw ScriptError.ofCheck(translation.errors());
            }
            environment.addGlobals(translation.globals());
            environment.session().history().add(script);
            return translation.root().getCallTarget().call();
        });
    }

    private Translator.Translation translate(Script script, Host.Mode mode) {
        try {
            return Translator.translate(language, environment, script, mode);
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
