package org.cmalang.repl;

import java.io.ByteArrayInputStream;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.interpreter.editing.Assistant;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.render.DiagnosticRenderer;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.AnalysisException;

/**
 * A target for {@code .ci/fuzz}: whatever the bytes, reading, checking, highlighting and completing them as a script give
 * diagnostics that can be shown, and never an internal error.
 */
public final class ScriptFuzzer {
    private static final Interpreter CMA = Run.silentInterpreter();

    private static final Assistant ASSISTANT = new Assistant(CMA);

    private ScriptFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Script script;
        try {
            script = Script.read("fuzz", new ByteArrayInputStream(bytes));
        } catch (AnalysisException notText) {
            return;
        }
        // The check reads included files, and a fuzzer must not wander through the machine's.
        if (!script.text().contains("include")) {
            for (Diagnostic error : CMA.check(script)) {
                String shown = DiagnosticRenderer.PLAIN.error(error);
                if (error.problem().startsWith("internal error")) {
                    throw new AssertionError(shown);
                }
                ASSISTANT.quickFix(error);
            }
        }
        if (!script.text().contains("include")
                && !script.text().contains("load")
                && script.text().indexOf('/') < 0) {
            ASSISTANT.complete(script, script.text().length());
            ASSISTANT.explain(script, script.text().length() / 2);
        }
        CMA.isIncomplete(script.text());
        int done = 0;
        for (ScriptToken token : CMA.tokens(script.text())) {
            if (token.start() < done || token.end() > script.text().length()) {
                throw new AssertionError("out of order: " + token);
            }
            done = token.end();
        }
    }
}
