package org.cmalang.interpreter.node.name;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.script.Location;

/** {@code let x = e} and {@code x = e}. */
public final class AssignNode extends StatementNode {
    @Child
    private WriteNode target;

    @Child
    private ExpressionNode value;

    public AssignNode(Location location, WriteNode target, ExpressionNode value) {
        super(location);
        this.target = target;
        this.value = value;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        target.execute(frame, value.execute(frame));
    }
}
