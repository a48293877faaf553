package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Arithmetic;
import org.cmalang.stdlib.AnalysisException;

/** {@code + - * / ^}. */
@NodeChild("left")
@NodeChild("right")
public abstract class ArithmeticNode extends ExpressionNode {
    private final Operator operator;

    ArithmeticNode(Location location, Operator operator) {
        super(location);
        this.operator = operator;
    }

    @Specialization
    double doNumbers(double left, double right) {
        try {
            return Arithmetic.apply(operator, left, right);
        } catch (AnalysisException fault) {
            throw located(fault);
        }
    }

    @Fallback
    @TruffleBoundary
    Object doOtherValues(Object left, Object right) {
        try {
            return Arithmetic.apply(operator, left, right);
        } catch (AnalysisException fault) {
            throw located(fault);
        }
    }
}
