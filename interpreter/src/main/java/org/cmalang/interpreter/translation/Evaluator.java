package org.cmalang.interpreter.translation;

import com.oracle.truffle.api.TruffleLanguage;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.runtime.ScriptNames;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.jspecify.annotations.Nullable;

/** Parses, checks and runs the scripts of one session, for a polyglot context and for the command line alike. */
public final class Evaluator {
    private final @Nullable TruffleLanguage<?> language;
    private final Environment environment;
    private final Syntax syntax;

    /** The language is null outside a polyglot context. */
    public Evaluator(@Nullable TruffleLanguage<?> language, Environment environment) {
        this.language = language;
        this.environment = environment;
        syntax = new Syntax(environment.session().commands().names()::contains);
    }

    public Syntax syntax() {
        return syntax;
    }

    /** Every error that can be found without running the script. It changes nothing. */
    public List<Diagnostic> check(Script script, Program program) {
        return ScriptNames.execution(1, (task, done, total) -> {})
                .call(() -> translate(script, program, Host.Mode.SCRIPT).errors());
    }

    /** Checks a parsed script and runs it, or throws a {@link ScriptError} and leaves the session as it was. */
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
            return Translator.translate(new TranslationState(language, environment, syntax, mode), script, program);
        } catch (CancellationException stopped) {
            throw ScriptError.interrupted(new Location(script, 1, 0, 0));
        }
    }
}
