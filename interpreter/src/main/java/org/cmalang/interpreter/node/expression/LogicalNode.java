package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Logic;
import org.cmalang.stdlib.AnalysisException;

/** {@code and} and {@code or}, which leave the right side alone where the left decides. */
public final class LogicalNode extends ExpressionNode {
    private final boolean isOr;

    @Child
    private ExpressionNode left;

    @Child
    private ExpressionNode right;

    public LogicalNode(Location location, Operator operator, ExpressionNode left, ExpressionNode right) {
        super(location);
        this.isOr = operator == Operator.OR;
        this.left = left;
        this.right = right;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object first = left.execute(frame);
        if (first instanceof Boolean truth && truth == isOr) {
            return first;
        }
        Object second = right.execute(frame);
        return first instanceof Boolean && second instanceof Boolean ? second : join(first, second);
    }

    @TruffleBoundary
    private Object join(Object first, Object second) {
        try {
            return isOr ? Logic.or(first, second) : Logic.and(first, second);
        } catch (AnalysisException fault) {
            throw located(fault);
        }
    }
}
