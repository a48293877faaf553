package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import org.cmalang.interpreter.node.StatementNode;

/** One pass of a loop. Every pass can be interrupted. */
abstract class IterationNode extends Node implements RepeatingNode {
    @Child
    private BlockNode body;

    IterationNode(BlockNode body) {
        this.body = body;
    }

    /** Whether there is another pass, for which it sets the loop's own name if it has one. */
    abstract boolean advance(VirtualFrame frame);

    @Override
    public final boolean executeRepeating(VirtualFrame frame) {
        StatementNode.checkpoint();
        body.enter(frame);
        if (!advance(frame)) {
            return false;
        }
        try {
            body.run(frame);
            return true;
        } catch (JumpNode.Jump jump) {
            return !jump.leavesLoop;
        }
    }
}
