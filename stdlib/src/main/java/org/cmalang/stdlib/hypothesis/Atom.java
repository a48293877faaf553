package org.cmalang.stdlib.hypothesis;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Pairs;

/** What a {@link Term} is a weighted sum of. */
sealed interface Atom {
    record Rho(Variable first, Variable second) implements Atom {
        int pairIn(List<String> variables) {
            int i = first.indexIn(variables);
            int j = second.indexIn(variables);
            if (i == j) {
                throw new AnalysisException(
                        this + " is the correlation of a variable with itself", "Name two different variables.");
            }
            return Pairs.index(i, j, variables.size());
        }

        @Override
        public String toString() {
            return "rho(" + first + "," + second + ")";
        }
    }

    record Abs(Term inner) implements Atom {
        @Override
        public String toString() {
            return "abs(" + inner + ")";
        }
    }

    record Square(Term inner) implements Atom {
        @Override
        public String toString() {
            return inner.isOneCorrelation() ? inner + "^2" : "(" + inner + ")^2";
        }
    }
}
