package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import java.util.List;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Parts;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Vector;

/** {@code target[i]}, with one index. */
@NodeChild("target")
@NodeChild("index")
public abstract class IndexNode extends ExpressionNode {
    IndexNode(Location location) {
        super(location);
    }

    static boolean isPosition(Vector vector, double index) {
        return index >= 1 && index <= vector.size() && index == (int) index;
    }

    @Specialization(guards = "isPosition(vector, index)")
    static double doVector(Vector vector, double index) {
        return vector.get((int) index - 1);
    }

    @Fallback
    @TruffleBoundary
    Object doOtherValues(Object target, Object index) {
        try {
            return Parts.get(target, List.of(index));
        } catch (AnalysisException fault) {
            throw located(fault);
        }
    }
}
