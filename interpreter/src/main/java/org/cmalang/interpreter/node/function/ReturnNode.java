package org.cmalang.interpreter.node.function;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.script.Location;

/** {@code return e}. */
public final class ReturnNode extends StatementNode {
    /** Carries the value to the root of the function. */
    static final class Return extends ControlFlowException {
        final transient Object value;

        Return(Object value) {
            this.value = value;
        }
    }

    @Child
    private ExpressionNode value;

    public ReturnNode(Location location, ExpressionNode value) {
        super(location);
        this.value = value;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        throw new Return(value.execute(frame));
    }
}
