package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Range;
import org.cmalang.stdlib.AnalysisException;

/** {@code a..b}. */
public final class RangeNode extends ExpressionNode {
    @Child
    private ExpressionNode from;

    @Child
    private ExpressionNode to;

    public RangeNode(Location location, ExpressionNode from, ExpressionNode to) {
        super(location);
        this.from = from;
        this.to = to;
    }

    /** The bounds alone, for a loop that needs no vector. */
    public Range bounds(VirtualFrame frame) {
        try {
            return Range.of(from.execute(frame), to.execute(frame));
        } catch (AnalysisException fault) {
            throw located(fault);
        }
    }

    @Override
    public Object execute(VirtualFrame frame) {
        try {
            return bounds(frame).toVector();
        } catch (AnalysisException fault) {
            throw located(fault);
        }
    }
}
