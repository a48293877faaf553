package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.text.internal.Words;

/** The right side of {@code :=} in a model: arithmetic on labelled parameters. */
public sealed interface ParameterFunction {
    /** The value where each label has the value that is given for it. It is NaN outside the function's domain. */
    double valueAt(ToDoubleFunction<String> labels);

    /** The labels that it uses, in the order written. */
    default List<ModelSyntax.Name> references() {
        if (this instanceof Binary binary) {
            List<ModelSyntax.Name> names = new ArrayList<>(binary.left.references());
            names.addAll(binary.right.references());
            return names;
        }
        return this instanceof Unary unary
                ? unary.operand.references()
                : this instanceof Reference reference ? List.of(reference.name) : List.of();
    }

    record Constant(double value) implements ParameterFunction {
        @Override
        public double valueAt(ToDoubleFunction<String> labels) {
            return value;
        }

        @Override
        public String toString() {
            return Words.significant(value, 15);
        }
    }

    /** A label, or an earlier definition. */
    record Reference(ModelSyntax.Name name) implements ParameterFunction {
        @Override
        public double valueAt(ToDoubleFunction<String> labels) {
            return labels.applyAsDouble(name.text());
        }

        @Override
        public String toString() {
            return name.toString();
        }
    }

    record Unary(UnaryKind kind, ParameterFunction operand) implements ParameterFunction {
        @Override
        public double valueAt(ToDoubleFunction<String> labels) {
            double x = operand.valueAt(labels);
            return switch (kind) {
                case NEGATE -> -x;
                case SQRT -> Math.sqrt(x);
                case EXP -> StrictMath.exp(x);
                case LOG -> StrictMath.log(x);
                case ABS -> Math.abs(x);
            };
        }

        @Override
        public String toString() {
            return kind == UnaryKind.NEGATE
                    ? "-" + within(BinaryKind.POWER.precedence, operand)
                    : kind.name().toLowerCase(Locale.ROOT) + "(" + operand + ")";
        }
    }

    record Binary(ParameterFunction left, BinaryKind kind, ParameterFunction right) implements ParameterFunction {
        @Override
        public double valueAt(ToDoubleFunction<String> labels) {
            double x = left.valueAt(labels);
            double y = right.valueAt(labels);
            return switch (kind) {
                case PLUS -> x + y;
                case MINUS -> x - y;
                case TIMES -> x * y;
                case DIVIDE -> x / y;
                case POWER -> StrictMath.pow(x, y);
            };
        }

        @Override
        public String toString() {
            int fromRight = kind == BinaryKind.POWER ? 1 : 0;
            return within(kind.precedence + fromRight, left)
                    + kind.symbol
                    + within(kind.precedence + 1 - fromRight, right);
        }
    }

    enum UnaryKind {
        NEGATE,
        SQRT,
        EXP,
        LOG,
        ABS
    }

    enum BinaryKind {
        PLUS(" + ", 1),
        MINUS(" - ", 1),
        TIMES("*", 2),
        DIVIDE("/", 2),
        POWER("^", 3);

        private final String symbol;
        private final int precedence;

        BinaryKind(String symbol, int precedence) {
            this.symbol = symbol;
            this.precedence = precedence;
        }
    }

    /** The operand's text, in brackets if it binds less tightly than this. */
    private static String within(int precedence, ParameterFunction operand) {
        boolean isLooser = operand instanceof Binary binary
                ? binary.kind.precedence < precedence
                : operand instanceof Unary unary
                        && unary.kind == UnaryKind.NEGATE
                        && precedence > BinaryKind.TIMES.precedence;
        return isLooser ? "(" + operand + ")" : operand.toString();
    }
}
