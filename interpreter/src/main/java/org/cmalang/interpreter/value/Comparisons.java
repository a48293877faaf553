package org.cmalang.interpreter.value;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.List;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.Term;

/** The operators {@code == != < <= > >= in}. Each gives true, false, NA where an operand is NA, or a hypothesis. */
public final class Comparisons {
    private Comparisons() {}

    public static Object compare(Operator relation, double x, double y) {
        if (relation == Operator.IN) {
            return isAmong(x, y);
        }
        if (Double.isNaN(x) || Double.isNaN(y)) {
            return Values.NA;
        }
        return holds(relation, x < y ? -1 : x > y ? 1 : 0);
    }

    public static Object compare(Operator relation, Object left, Object right) {
        if (relation == Operator.IN) {
            return isAmong(left, right);
        }
        if (left instanceof Term || right instanceof Term) {
            return Terms.compare(relation, left, right);
        }
        if (Values.isMissing(left) || Values.isMissing(right)) {
            return Values.NA;
        }
        Double x = Values.asNumber(left);
        Double y = Values.asNumber(right);
        if (x != null && y != null) {
            return compare(relation, x.doubleValue(), y.doubleValue());
        }
        if (left instanceof String first && right instanceof String second) {
            return holds(relation, first.compareTo(second));
        }
        if (relation == Operator.EQUAL || relation == Operator.UNEQUAL) {
            Object equal = equal(left, right);
            return relation == Operator.EQUAL ? equal : Logic.not(equal);
        }
        throw incomparable(left, right);
    }

    @TruffleBoundary
    private static Object isAmong(Object value, Object collection) {
        List<Object> elements = Values.asElements(collection);
        if (elements == null || value instanceof Term) {
            throw new AnalysisException(
                    "in cannot look for " + Descriptions.of(value) + " in " + Descriptions.of(collection),
                    "Write one value, in, and a list, as in x in [1, 2].");
        }
        Object found = false;
        for (int i = 0; i < elements.size() && !found.equals(true); i++) {
            found = Logic.or(found, compare(Operator.EQUAL, value, elements.get(i)));
        }
        return found;
    }

    private static Object equal(Object left, Object right) {
        if ((left instanceof Boolean && right instanceof Boolean)
                || (left instanceof Hypothesis && right instanceof Hypothesis)) {
            return left.equals(right);
        }
        List<Object> first = Values.asElements(left);
        List<Object> second = Values.asElements(right);
        if (first == null || second == null) {
            throw incomparable(left, right);
        }
        Object all = first.size() == second.size();
        for (int i = 0; i < first.size() && !all.equals(false); i++) {
            all = Logic.and(all, compare(Operator.EQUAL, first.get(i), second.get(i)));
        }
        return all;
    }

    private static boolean holds(Operator relation, int order) {
        return switch (relation) {
            case EQUAL -> order == 0;
            case UNEQUAL -> order != 0;
            case LESS -> order < 0;
            case AT_MOST -> order <= 0;
            case GREATER -> order > 0;
            case AT_LEAST -> order >= 0;
            default -> throw CompilerDirectives.shouldNotReachHere("not a comparison");
        };
    }

    private static AnalysisException incomparable(Object left, Object right) {
        boolean several = Values.asElements(left) != null || Values.asElements(right) != null;
        return new AnalysisException(
                Descriptions.of(left) + " cannot be compared with " + Descriptions.of(right),
                several
                        ? "Compare one element, as in v[1] < 3, or all at once, as in max(v) < 3."
                        : "Compare numbers with numbers, and text with text in quotes.");
    }
}
