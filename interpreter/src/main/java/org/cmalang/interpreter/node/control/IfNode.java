package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.List;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.script.Location;

/** {@code if c { } else if d { } else { }}. */
public final class IfNode extends StatementNode {
    @Children
    private final ExpressionNode[] conditions;

    @Children
    private final BlockNode[] bodies;

    @Child
    private BlockNode otherwise;

    public IfNode(Location location, List<ExpressionNode> conditions, List<BlockNode> bodies, BlockNode otherwise) {
        super(location);
        this.conditions = conditions.toArray(new ExpressionNode[0]);
        this.bodies = bodies.toArray(new BlockNode[0]);
        this.otherwise = otherwise;
    }

    @Override
    @ExplodeLoop
    public void executeVoid(VirtualFrame frame) {
        for (int i = 0; i < conditions.length; i++) {
            if (conditions[i].holds(frame, "if")) {
                bodies[i].executeVoid(frame);
                return;
            }
        }
        otherwise.executeVoid(frame);
    }
}
