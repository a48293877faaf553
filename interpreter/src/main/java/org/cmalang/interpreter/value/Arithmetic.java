package org.cmalang.interpreter.value;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.interpreter.result.Field;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.hypothesis.Term;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.text.internal.Words;

/** The operators {@code + - * / ^}, element by element, and on the terms of a hypothesis. */
public final class Arithmetic {
    private Arithmetic() {}

    public static double apply(Operator operator, double x, double y) {
        if (Double.isNaN(x) || Double.isNaN(y)) {
            return Double.NaN;
        }
        double result = switch (operator) {
            case PLUS -> x + y;
            case MINUS -> x - y;
            case TIMES -> x * y;
            case DIVIDE -> x / y;
            case POWER -> Math.pow(x, y);
            default -> throw CompilerDirectives.shouldNotReachHere("not an arithmetic operator");
        };
        if (Double.isNaN(result)) {
            throw undefined(x, operator, y);
        }
        return result;
    }

    @TruffleBoundary
    private static AnalysisException undefined(double x, Operator operator, double y) {
        return undefined(Words.number(x) + " " + operator.symbol() + " " + Words.number(y));
    }

    /** NA means "not reported", so a calculation without an answer must not turn into it. */
    public static AnalysisException undefined(String calculation) {
        return new AnalysisException(calculation + " is not defined", "Check the numbers that go into it.");
    }

    public static Object apply(Operator operator, Object left, Object right) {
        if (operator == Operator.PLUS && (left instanceof String || right instanceof String)) {
            return Texts.join(left, right);
        }
        if (left instanceof Term || right instanceof Term) {
            return Terms.apply(operator, left, right);
        }
        if (!isNumeric(left) || !isNumeric(right)) {
            throw new AnalysisException(
                    operator.symbol() + " cannot be applied to " + Descriptions.of(left) + " and "
                            + Descriptions.of(right),
                    Descriptions.remedyForNumbers(isNumeric(left) ? right : left));
        }
        Double x = Values.asNumber(left);
        Double y = Values.asNumber(right);
        if (y != null && (x == null || right instanceof Double)) {
            return map(left, element -> apply(operator, element, y.doubleValue()));
        }
        if (x != null) {
            return map(right, element -> apply(operator, x.doubleValue(), element));
        }
        return pairwise(operator, left, right);
    }

    private static Object pairwise(Operator operator, Object left, Object right) {
        if (left instanceof Vector x && right instanceof Vector y && x.size() == y.size()) {
            return Vector.generate(x.size(), i -> apply(operator, x.get(i), y.get(i)));
        }
        Matrix a = Values.asMatrix(left);
        Matrix b = Values.asMatrix(right);
        if (a == null || b == null || a.rows() != b.rows() || a.columns() != b.columns()) {
            throw new AnalysisException(
                    operator.symbol() + " cannot pair up " + Descriptions.of(left) + " and " + Descriptions.of(right),
                    "It works element by element, on equal shapes or with one number. The matrix product is matmul(a, b).");
        }
        if (left instanceof Field.Correlations first
                && right instanceof Field.Correlations second
                && !first.variables().equals(second.variables())) {
            throw new AnalysisException(
                    "these matrices are of different variables, or have them in a different order",
                    "Fit both after the same combine ... vars=[...].");
        }
        List<Object> rows = new ArrayList<>();
        for (int i = 0; i < a.rows(); i++) {
            rows.add(pairwise(operator, a.row(i), b.row(i)));
        }
        return ValueList.of(rows);
    }

    public static Object negate(Object value) {
        return value instanceof Term term ? term.times(-1) : map(requireNumeric("-", value), x -> 0 - x);
    }

    /** Applies a function to each number of a {@linkplain #requireNumeric numeric} value, and keeps the shape. */
    public static Object map(Object value, DoubleUnaryOperator function) {
        if (value instanceof Double number) {
            return function.applyAsDouble(number);
        }
        if (value instanceof Vector vector) {
            return vector.map(function);
        }
        List<Object> mapped = new ArrayList<>();
        for (Object element : Objects.requireNonNull(Values.asElements(value))) {
            mapped.add(map(element, function));
        }
        return ValueList.of(mapped);
    }

    /** The value, if it is a number, a vector, a matrix or a list of those. */
    public static Object requireNumeric(String operation, Object value) {
        if (!isNumeric(value)) {
            throw new AnalysisException(
                    operation + " cannot be applied to " + Descriptions.of(value),
                    Descriptions.remedyForNumbers(value));
        }
        return value;
    }

    private static boolean isNumeric(Object value) {
        return value instanceof ValueList list
                ? list.items().stream().allMatch(Arithmetic::isNumeric)
                : value instanceof Double
                        || value instanceof Vector
                        || value instanceof Matrix
                        || value instanceof Field.Correlations;
    }
}
