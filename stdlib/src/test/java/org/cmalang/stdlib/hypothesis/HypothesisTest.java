package org.cmalang.stdlib.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cmalang.stdlib.hypothesis.Hypothesis.atLeast;
import static org.cmalang.stdlib.hypothesis.Hypothesis.atMost;
import static org.cmalang.stdlib.hypothesis.Hypothesis.equal;
import static org.cmalang.stdlib.hypothesis.Term.rho;

import java.util.List;
import java.util.Random;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.junit.jupiter.api.Test;

class HypothesisTest {
    private static final List<String> ABC = List.of("A", "B", "C");

    private static List<List<String>> labels(Hypothesis hypothesis, List<String> variables) {
        return hypothesis.cases(variables).stream()
                .map(constraints ->
                        constraints.stream().map(LinearConstraint::label).toList())
                .toList();
    }

    @Test
    void namedOrdersAreThoseOfSakataAndSawae() {
        // Their (1) and (2).
        List<String> four = List.of("1", "2", "3", "4");
        assertThat(labels(Hypothesis.COLUMNS_DECREASE, four))
                .containsExactly(List.of("rho(1,2) >= rho(1,3)", "rho(1,3) >= rho(1,4)", "rho(2,3) >= rho(2,4)"));
        assertThat(labels(Hypothesis.ROWS_INCREASE, four))
                .containsExactly(List.of("rho(2,3) >= rho(1,3)", "rho(2,4) >= rho(1,4)", "rho(3,4) >= rho(2,4)"));
    }

    @Test
    void namesAndNumbersMeetInEitherOrder() {
        assertThat(labels(atMost(rho("c", "A"), Term.of(.3)), ABC)).containsExactly(List.of("rho(A,C) <= .3"));
        assertThat(labels(equal(rho("C", "A"), rho(1, 3)), ABC)).containsExactly(List.of());
    }

    @Test
    void equalSquaresAreTwoEqualities() {
        assertThat(labels(equal(rho(1, 3).squared(), rho(2, 3).squared()), ABC))
                .containsExactly(List.of("rho(A,C) == rho(B,C)"), List.of("rho(A,C) + rho(B,C) == 0"));
    }

    @Test
    void exactlyOneCaseHoldsWhereTheInequalityDoes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double[] w = random.doubles(4, -1, 1).toArray();
            double[] x = random.doubles(3, -1, 1).toArray();
            Term sum = rho(1, 2)
                    .abs()
                    .times(w[0])
                    .plus(rho(1, 3).minus(rho(2, 3)).abs().times(w[1]))
                    .plus(rho(2, 3).times(w[2]));
            boolean holds = w[0] * Math.abs(x[0]) + w[1] * Math.abs(x[1] - x[2]) + w[2] * x[2] >= w[3];
            assertThat(casesThatHold(atLeast(sum, Term.of(w[3])), x)).isEqualTo(holds ? 1 : 0);
            assertThat(casesThatHold(atMost(rho(1, 2).squared().times(w[0]), Term.of(w[1])), x))
                    .isEqualTo(w[0] * x[0] * x[0] <= w[1] ? 1 : 0);
        }
    }

    private static long casesThatHold(Hypothesis hypothesis, double[] x) {
        return new SignCases(ABC, List.of())
                .of(hypothesis.clauses().get(0).comparisons(3)).stream()
                        .filter(constraints -> constraints.stream().allMatch(constraint -> constraint.slack(x) >= 0))
                        .count();
    }

    @Test
    void labelledParametersFollowTheCorrelations() {
        Hypothesis hypothesis = equal(
                Term.coefficient("b").plus(rho(1, 3)), Term.coefficient("a").plus(Term.of(5)));
        LinearConstraint constraint =
                hypothesis.cases(ABC, List.of("a", "b")).get(0).get(0);
        assertThat(constraint.coefficients().toArray()).containsExactly(0, 1, 0, -1, 1);
        assertThat(constraint.bound()).isEqualTo(5);
        assertThat(constraint.label()).isEqualTo("rho(A,C) + coef(b) == coef(a) + 5");
        assertThatThrownBy(() -> hypothesis.cases(ABC, List.of("a")))
                .hasMessageContaining("no parameter has the label b");
        assertThatThrownBy(() -> hypothesis.and(equal(rho(1, 2), Term.of(2))).cases(ABC, List.of("a", "b")))
                .hasMessageContaining("no correlation matrix");
    }

    @Test
    void refusesWhatItCannotMean() {
        assertThatThrownBy(() -> equal(rho(1, 2).squared(), rho(1, 3))).hasMessageContaining("not linear");
        assertThatThrownBy(() -> atLeast(rho(1, 2).squared().plus(rho(1, 3).squared()), Term.of(0)))
                .hasMessageContaining("not linear");
        assertThatThrownBy(() -> equal(rho(1, 4), rho(1, 3)).cases(ABC)).hasMessageContaining("no variable 4");
        assertThatThrownBy(() -> equal(rho("A", "a"), rho(1, 3)).cases(ABC)).hasMessageContaining("with itself");
        assertThatThrownBy(() -> equal(rho(1, 2), rho(2, 1).plus(Term.of(.1))).cases(ABC))
                .hasMessageContaining("no correlation matrix");
    }
}
