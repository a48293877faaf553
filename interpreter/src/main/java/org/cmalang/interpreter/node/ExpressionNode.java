package org.cmalang.interpreter.node;

import com.oracle.truffle.api.dsl.TypeSystemReference;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Logic;

/** A piece of a script that has a value. */
@TypeSystemReference(ValueTypes.class)
@GenerateWrapper
public abstract class ExpressionNode extends StatementNode {
    protected ExpressionNode(Location location) {
        super(location);
    }

    protected ExpressionNode(ExpressionNode wrapped) {
        super(wrapped);
    }

    @Override
    public WrapperNode createWrapper(ProbeNode probe) {
        return new ExpressionNodeWrapper(this, this, probe);
    }

    public abstract Object execute(VirtualFrame frame);

    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        return ValueTypesGen.expectDouble(execute(frame));
    }

    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        return ValueTypesGen.expectBoolean(execute(frame));
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        execute(frame);
    }

    /** The value as the condition of a statement such as {@code if}, which must be true or false. */
    public final boolean holds(VirtualFrame frame, String statement) {
        try {
            return executeBoolean(frame);
        } catch (UnexpectedResultException other) {
            throw located(Logic.notACondition(statement, other.getResult()));
        }
    }

    @ExplodeLoop
    public static Object[] valuesOf(ExpressionNode[] nodes, VirtualFrame frame) {
        Object[] values = new Object[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            values[i] = nodes[i].execute(frame);
        }
        return values;
    }
}
