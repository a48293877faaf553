package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleLanguage;
import org.cmalang.interpreter.runtime.Sources;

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
public final class CmaLanguage extends TruffleLanguage<CmaContext> {
    static final String MIME_TYPE = "application/x-cma";

    private static final ContextReference<CmaContext> CONTEXT = ContextReference.create(CmaLanguage.class);

    /** The state of the polyglot context that this thread has entered. */
    public static CmaContext context() {
        return CONTEXT.get(null);
    }

    @Override
    protected CmaContext createContext(Env env) {
        return new CmaContext(this, env);
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        return new EvaluationRootNode(this, context(), request.getSource()).getCallTarget();
    }

    @Override
    protected Object getScope(CmaContext context) {
        return new GlobalsObject(context);
    }
}
