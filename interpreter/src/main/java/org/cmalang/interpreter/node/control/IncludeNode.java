package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;

/** {@code include "file.cma"}: the statements of that file, in the scope of this one. */
public final class IncludeNode extends StatementNode {
    public static final String RELATION = "included at";

    private final Environment environment;
    private final Script script;

    @Child
    private BlockNode statements;

    public IncludeNode(Location location, Environment environment, Script script, BlockNode statements) {
        super(location);
        this.environment = environment;
        this.script = script;
        this.statements = statements;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        remember();
        try {
            statements.run(frame);
        } catch (ScriptError error) {
            throw error.via(RELATION, location());
        }
    }

    @TruffleBoundary
    private void remember() {
        environment.session().history().addIncluded(script);
    }
}
