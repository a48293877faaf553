package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.AnalysisException;

/** An operation that gains nothing from specialising: plain Java applied to the values of its operands. */
public final class OperationNode extends ExpressionNode {
    private final Function<List<Object>, Object> operation;

    @Children
    private final ExpressionNode[] operands;

    private OperationNode(Location location, List<ExpressionNode> operands, Function<List<Object>, Object> operation) {
        super(location);
        this.operands = operands.toArray(new ExpressionNode[0]);
        this.operation = operation;
    }

    /** The node, or at once its value if the operands are constants. That lets the check see a literal study. */
    public static ExpressionNode of(
            Location location, List<ExpressionNode> operands, Function<List<Object>, Object> operation) {
        List<Object> constants = new ArrayList<>();
        for (ExpressionNode operand : operands) {
            if (!(operand instanceof ConstantNode constant)) {
                return new OperationNode(location, operands, operation);
            }
            constants.add(constant.value());
        }
        return new ConstantNode(location, operation.apply(constants));
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return apply(valuesOf(operands, frame));
    }

    @TruffleBoundary
    private Object apply(Object[] values) {
        try {
            return operation.apply(Arrays.asList(values));
        } catch (AnalysisException fault) {
            throw located(fault);
        }
    }
}
