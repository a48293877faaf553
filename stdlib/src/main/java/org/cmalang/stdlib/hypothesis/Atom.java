package org.cmalang.stdlib.hypothesis;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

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

    /** A labelled parameter of a structural model. */
    record Coefficient(String label) implements Atom {
        int indexIn(List<String> labels) {
            if (labels.isEmpty()) {
                throw new AnalysisException(
                        this + " names a labelled parameter, and there is none here",
                        "Label it in a structural model, and test it on that model's fit.");
            }
            if (!labels.contains(label)) {
                throw new AnalysisException(
                        "no parameter has the label " + label,
                        Spelling.suggestion(label, labels) + "The labels are " + Words.list(labels) + ".");
            }
            return labels.indexOf(label);
        }

        @Override
        public String toString() {
            return "coef(" + label + ")";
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
