package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.script.Location;

/** {@code break} and {@code continue}. */
public final class JumpNode extends StatementNode {
    /** Carries the jump to its loop. */
    static final class Jump extends ControlFlowException {
        final boolean leavesLoop;

        Jump(boolean leavesLoop) {
            this.leavesLoop = leavesLoop;
        }
    }

    private final Jump jump;

    public JumpNode(Location location, boolean leavesLoop) {
        super(location);
        jump = new Jump(leavesLoop);
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        throw jump;
    }
}
