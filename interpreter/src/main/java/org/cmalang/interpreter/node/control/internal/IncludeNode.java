package org.cmalang.interpreter.node.control.internal;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.internal.StatementNode;
import org.cmalang.interpreter.runtime.internal.ScriptError;
import org.cmalang.interpreter.script.internal.Location;

/** {@code include "file.cma"}: the statements of that file, in the scope of this one. */
public final class IncludeNode extends StatementNode {
    public static final String RELATION = "included at";

    @Child
    private BlockNode statements;

    public IncludeNode(Location location, BlockNode statements) {
        super(location);
        this.statements = statements;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        try {
            statements.run(frame);
        } catch (ScriptError error) {
            throw error.via(RELATION, location());
        }
    }
}
