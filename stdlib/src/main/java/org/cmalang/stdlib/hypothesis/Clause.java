package org.cmalang.stdlib.hypothesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cmalang.stdlib.matrix.Pairs;

/** One of the statements that a {@link Hypothesis} joins by "and". */
sealed interface Clause {
    /** The comparisons that this stands for among p variables. */
    List<Comparison> comparisons(int p);

    enum Operator {
        EQUAL("=="),
        AT_LEAST(">="),
        AT_MOST("<=");

        final String symbol;

        Operator(String symbol) {
            this.symbol = symbol;
        }
    }

    record Comparison(Term left, Operator operator, Term right) implements Clause {
        @Override
        public List<Comparison> comparisons(int p) {
            return List.of(this);
        }

        /** The term that is zero, or at least zero, where the comparison holds. */
        Term excess() {
            return operator == Operator.AT_MOST ? right.minus(left) : left.minus(right);
        }

        @Override
        public String toString() {
            return left + " " + operator.symbol + " " + right;
        }
    }

    /** The hypotheses that have a name and fit any number of variables. */
    enum Pattern implements Clause {
        EQUAL,
        POSITIVE,
        COLUMNS_DECREASE,
        ROWS_INCREASE;

        @Override
        public List<Comparison> comparisons(int p) {
            List<Comparison> all = new ArrayList<>();
            for (Pairs.Pair pair : Pairs.all(p)) {
                at(pair.first() + 1, pair.second() + 1, p).ifPresent(all::add);
            }
            return all;
        }

        private Optional<Comparison> at(int i, int j, int p) {
            Term rho = Term.rho(i, j);
            return switch (this) {
                case EQUAL -> when(j > 2, new Comparison(Term.rho(1, 2), Operator.EQUAL, rho));
                case POSITIVE -> Optional.of(new Comparison(rho, Operator.AT_LEAST, Term.of(0)));
                case COLUMNS_DECREASE -> when(j < p, new Comparison(rho, Operator.AT_LEAST, Term.rho(i, j + 1)));
                case ROWS_INCREASE -> when(i + 1 < j, new Comparison(rho, Operator.AT_MOST, Term.rho(i + 1, j)));
            };
        }

        private static Optional<Comparison> when(boolean exists, Comparison comparison) {
            return exists ? Optional.of(comparison) : Optional.empty();
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
