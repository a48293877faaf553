package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.script.Location;

/** A value that is known before the script runs. */
public final class ConstantNode extends ExpressionNode {
    private final Object value;

    public ConstantNode(Location location, Object value) {
        super(location);
        this.value = value;
    }

    public Object value() {
        return value;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return value;
    }
}
