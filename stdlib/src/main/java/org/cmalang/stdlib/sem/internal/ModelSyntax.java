package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.AnalysisException.Position;
import org.jspecify.annotations.Nullable;

/**
 * A structural model as it was written, in lavaan's notation. A line with several names is one relation for each pair.
 *
 * <p>A model from a script has at least one relation, and none twice. Its equalities join labels, and its definitions
 * use only labels and earlier definitions. Nothing is known yet of which names are observed variables.
 */
public record ModelSyntax(List<Line> lines) {
    public ModelSyntax {
        lines = List.copyOf(lines);
    }

    /** A variable, factor or label. Two names are equal if their texts are, wherever they stand. */
    public record Name(String text, @Nullable Position position) {
        private static final Pattern PLAIN = Pattern.compile("\\.?[\\p{L}_][\\p{L}\\p{M}0-9_.]*");

        public static Name of(String text) {
            return new Name(text, null);
        }

        /** An error to throw, which is shown at this name. */
        public AnalysisException error(String problem, String remedy) {
            return new AnalysisException(problem, remedy, position);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Name name && text.equals(name.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }

        @Override
        public String toString() {
            return PLAIN.matcher(text).matches()
                    ? text
                    : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
        }
    }

    /** One statement of the model. */
    public sealed interface Line {}

    /** How the name on the left is related to that on the right. */
    public enum Operator {
        /** The factor on the left is measured by the right. */
        LOADING("=~"),
        /** The left is regressed on the right. */
        REGRESSION("~"),
        /** The two covary. They may be the same variable. */
        COVARIANCE("~~");

        private final String symbol;

        Operator(String symbol) {
            this.symbol = symbol;
        }

        public String symbol() {
            return symbol;
        }
    }

    /**
     * One parameter.
     *
     * @param fixed the value of {@code .5*x}
     * @param start the value of {@code start(.5)*x}
     * @param isFreed whether {@code NA*x} was written, in which case there is no fixed value
     */
    public record Relation(
            Name left,
            Operator operator,
            Name right,
            Optional<Name> label,
            OptionalDouble fixed,
            OptionalDouble start,
            boolean isFreed)
            implements Line {
        /** A relation without modifiers. */
        public static Relation of(Name left, Operator operator, Name right) {
            return new Relation(
                    left, operator, right, Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty(), false);
        }

        private String head() {
            return left + " " + operator.symbol + " ";
        }

        private String term() {
            StringBuilder term = new StringBuilder(isFreed ? "NA*" : "");
            fixed.ifPresent(
                    value -> term.append(new ParameterFunction.Constant(value)).append('*'));
            start.ifPresent(value -> term.append("start(")
                    .append(new ParameterFunction.Constant(value))
                    .append(")*"));
            label.ifPresent(name -> term.append(name).append('*'));
            return term.append(right).toString();
        }

        @Override
        public String toString() {
            return head() + term();
        }
    }

    /** {@code indirect := a*b}. */
    public record Definition(Name name, ParameterFunction function) implements Line {
        @Override
        public String toString() {
            return name + " := " + function;
        }
    }

    /** {@code a == b}, between two labels. */
    public record Equality(Name left, Name right) implements Line {
        @Override
        public String toString() {
            return left + " == " + right;
        }
    }

    public List<Relation> relations() {
        return linesOf(Relation.class);
    }

    public List<Definition> definitions() {
        return linesOf(Definition.class);
    }

    public List<Equality> equalities() {
        return linesOf(Equality.class);
    }

    private <T extends Line> List<T> linesOf(Class<T> kind) {
        return lines.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Text that lavaan's notation reads as this model. */
    @Override
    public String toString() {
        List<String> text = new ArrayList<>();
        String head = "";
        for (Line line : lines) {
            if (line instanceof Relation relation && relation.head().equals(head)) {
                text.set(text.size() - 1, text.get(text.size() - 1) + " + " + relation.term());
            } else {
                text.add(line.toString());
                head = line instanceof Relation relation ? relation.head() : "";
            }
        }
        return String.join("\n", text);
    }
}
