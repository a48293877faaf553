package org.cmalang.interpreter.value;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.hypothesis.Hypothesis;

/** {@code and}, {@code or} and {@code not} on true, false and NA; {@code and} also joins hypotheses. */
public final class Logic {
    private Logic() {}

    @TruffleBoundary
    public static Object and(Object left, Object right) {
        if (left instanceof Hypothesis first && right instanceof Hypothesis second) {
            return first.and(second);
        }
        if (left.equals(true) && right instanceof Hypothesis) {
            return right;
        }
        if (right.equals(true) && left instanceof Hypothesis) {
            return left;
        }
        return join("and", left, right, false);
    }

    public static Object or(Object left, Object right) {
        return join("or", left, right, true);
    }

    private static Object join(String operator, Object left, Object right, boolean deciding) {
        requireTruth(operator, left);
        requireTruth(operator, right);
        if (left.equals(deciding) || right.equals(deciding)) {
            return deciding;
        }
        return left instanceof Boolean && right instanceof Boolean ? (Object) !deciding : Values.NA;
    }

    public static Object not(Object value) {
        requireTruth("not", value);
        return value instanceof Boolean truth ? (Object) !truth : Values.NA;
    }

    /** Refuses anything but true, false and NA. */
    static void requireTruth(String user, Object value) {
        if (!(value instanceof Boolean) && !Values.isMissing(value)) {
            throw notACondition(user, value);
        }
    }

    @TruffleBoundary
    public static AnalysisException notACondition(String user, Object value) {
        String remedy = "Write a comparison, such as x > 0.";
        if (Values.isMissing(value)) {
            remedy = "A comparison with NA is NA. Ask is_na(x) first.";
        } else if (value instanceof Hypothesis) {
            remedy = "A hypothesis can only be joined to another with and, and given to a command such as test.";
        }
        return new AnalysisException(user + " needs true or false, not " + Descriptions.of(value), remedy);
    }
}
