package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.script.Location;

/** {@code while c { }}. */
public final class WhileNode extends StatementNode {
    @Child
    private LoopNode loop;

    public WhileNode(Location location, ExpressionNode condition, BlockNode body) {
        super(location);
        loop = Truffle.getRuntime().createLoopNode(new Iteration(condition, body));
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        loop.execute(frame);
    }

    private static final class Iteration extends IterationNode {
        @Child
        private ExpressionNode condition;

        Iteration(ExpressionNode condition, BlockNode body) {
            super(body);
            this.condition = condition;
        }

        @Override
        boolean advance(VirtualFrame frame) {
            return condition.holds(frame, "while");
        }
    }
}
