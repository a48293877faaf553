package org.cmalang.interpreter.language;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.script.Script;

/** A parsed source. Its names are resolved each time it runs, since they depend on what has run before. */
final class EvaluationRootNode extends RootNode {
    private final Script script;
    private final Program program;
    private final Host.Mode mode;

    EvaluationRootNode(TruffleLanguage<?> language, Script script, Program program, Host.Mode mode) {
        super(language);
        this.script = script;
        this.program = program;
        this.mode = mode;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return CmaLanguage.context().evaluate(script, program, mode);
    }

    @Override
    public boolean isInternal() {
        return true;
    }
}
