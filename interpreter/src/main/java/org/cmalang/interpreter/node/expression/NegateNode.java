package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Arithmetic;
import org.cmalang.stdlib.AnalysisException;

/** {@code -x}. */
@NodeChild("operand")
public abstract class NegateNode extends ExpressionNode {
    NegateNode(Location location) {
        super(location);
    }

    @Specialization
    static double doNumber(double operand) {
        return 0 - operand;
    }

    @Fallback
    @TruffleBoundary
    Object doOtherValue(Object operand) {
        try {
            return Arithmetic.negate(operand);
        } catch (AnalysisException fault) {
            throw located(fault);
        }
    }
}
