package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.source.Source;
import java.nio.file.Path;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.runtime.Sources;
import org.cmalang.interpreter.script.Script;

/**
 * The cma language. A script goes one way through the implementation:
 *
 * <ol>
 *   <li>{@code grammar} parses its text to a syntax tree.
 *   <li>{@code translation} checks that tree and turns it into the Truffle nodes of {@code node}.
 *   <li>The nodes compute with {@code value} and {@code builtin}, and keep their state in {@code runtime}.
 *   <li>A command node hands plain Java values to a {@code command}, which calls stdlib and returns a {@code result}.
 *   <li>The host's listener passes that to a renderer in {@code render}.
 * </ol>
 */
@TruffleLanguage.Registration(
        id = Sources.LANGUAGE,
        name = "cma",
        defaultMimeType = CmaLanguage.MIME_TYPE,
        characterMimeTypes = CmaLanguage.MIME_TYPE)
@ProvidedTags(StandardTags.StatementTag.class)
public final class CmaLanguage extends TruffleLanguage<CmaContext> {
    static final String MIME_TYPE = "application/x-cma";

    private static final ContextReference<CmaContext> CONTEXT = ContextReference.create(CmaLanguage.class);

    /** The state of the polyglot context that this thread has entered. */
    static CmaContext context() {
        return CONTEXT.get(null);
    }

    @Override
    protected CmaContext createContext(Env env) {
        return new CmaContext(this, env);
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        Source source = request.getSource();
        Path file = source.getPath() == null ? null : Path.of(source.getPath());
        Script script = new Script(source.getName(), source.getCharacters().toString(), file);
        Program program = context().evaluator().syntax().parse(script.text());
        if (!program.errors().isEmpty()) {
            // The whole check runs, so that the other errors are reported together with those of syntax.
            throw ScriptError.ofCheck(context().evaluator().check(script, program));
        }
        Host.Mode mode = source.isInteractive() ? Host.Mode.INTERACTIVE : Host.Mode.EMBEDDED;
        return new EvaluationRootNode(this, script, program, mode).getCallTarget();
    }

    @Override
    protected Object getScope(CmaContext context) {
        return new GlobalsObject(context);
    }
}
