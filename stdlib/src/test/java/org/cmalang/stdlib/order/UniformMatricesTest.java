package org.cmalang.stdlib.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cmalang.stdlib.hypothesis.Term.rho;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.Term;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UniformMatricesTest {
    private static final Hypothesis DECAY =
            Hypothesis.COLUMNS_DECREASE.and(Hypothesis.ROWS_INCREASE).and(Hypothesis.POSITIVE);

    private static List<String> variables(int p) {
        return IntStream.rangeClosed(1, p).mapToObj(Integer::toString).toList();
    }

    private static Volume volume(int p, Hypothesis hypothesis) {
        return Volume.of(variables(p), hypothesis, OptionalInt.of(16_000), 1);
    }

    private static double[] percentages(Supplier<double[]> draws, double from, int bins) {
        double[] percent = new double[bins];
        for (int i = 0; i < 100_000; i++) {
            percent[(int) ((draws.get()[0] - from) / .2)] += .001;
        }
        return percent;
    }

    private static UniformChain chain(Hypothesis hypothesis) {
        return new UniformChain(UniformChain.regions(variables(4), hypothesis).get(0), RandomStreams.stream(1, 0));
    }

    @ParameterizedTest
    @CsvSource({"2, 100, 1e-12", "3, 61.7, .05", "4, 18.3, .05", "5, 2.2, .05", "6, .095, .0005", "7, .0013, .00005"})
    void table1OfSakataAndSawae(int p, double percent, double rounding) {
        assertThat(100 * volume(p, Hypothesis.UNRESTRICTED).fraction()).isCloseTo(percent, within(rounding));
    }

    @Test
    void table2OfSakataAndSawae() {
        double[] exact = {2.81, 7.59, 11.21, 13.61, 14.77, 14.77, 13.61, 11.21, 7.59, 2.81};
        assertThat(percentages(chain(Hypothesis.UNRESTRICTED)::next, -1, 10)).containsExactly(exact, within(.4));
        assertThat(percentages(UniformSample.unrestricted(4, RandomStreams.stream(1, 0)), -1, 10))
                .containsExactly(exact, within(.4));
    }

    @Test
    void table3OfSakataAndSawae() {
        // Rejection sampling by an independent implementation. It confirms their Gibbs row, not their "Exact" one.
        assertThat(percentages(chain(DECAY)::next, 0, 5))
                .containsExactly(new double[] {2.45, 13.88, 27.67, 34.34, 21.67}, within(.8));
    }

    @Test
    void threeVariablesFillPiSquaredOverSixteen() {
        assertThat(volume(3, Hypothesis.UNRESTRICTED).fraction()).isCloseTo(Math.PI * Math.PI / 16, within(1e-14));
    }

    @Test
    void aTinyShareMatchesItsCountOfSymmetries() {
        // Permuting and negating variables 2 to 8 gives 7! 2^7 copies of the region, which fill the whole.
        Hypothesis row = Hypothesis.atLeast(rho(1, 8), Term.of(0));
        for (int j = 2; j < 8; j++) {
            row = row.and(Hypothesis.atLeast(rho(1, j), rho(1, j + 1)));
        }
        Volume volume = volume(8, row);
        assertThat(volume.share()).isCloseTo(1.0 / 5040 / 128, within(4 * volume.shareError()));
        assertThat(volume.shareError()).isLessThan(.1 * volume.share());
    }

    @Test
    void aFractionOfTenToTheMinus17MatchesTheHookLengthFormula() {
        // Below .1 every matrix is positive definite, and the order is that of a staircase tableau.
        Hypothesis weak = DECAY;
        for (int i = 1; i < 5; i++) {
            weak = weak.and(Hypothesis.atMost(rho(i, i + 1), Term.of(.1)));
        }
        Volume volume = volume(5, weak);
        assertThat(volume.fraction()).isCloseTo(Math.pow(.05, 10) / (27 * 25 * 7), within(3 * volume.error()));
        assertThat(volume.error()).isLessThan(.1 * volume.fraction());
    }

    @Test
    void signCasesAddUpAndEqualitiesHaveNoVolume() {
        Volume half = volume(3, Hypothesis.atLeast(rho(1, 3).abs(), rho(2, 3).abs()));
        assertThat(half.share()).isCloseTo(.5, within(.02));
        assertThat(volume(3, Hypothesis.EQUAL).fraction()).isZero();
    }

    @Test
    void equalCorrelationsAreUniformOnTheirInterval() {
        // They are positive definite from -1/3 to 1.
        UniformSample sample = UniformSample.draw(variables(4), Hypothesis.EQUAL, 10_000, 1);
        assertThat(sample.mean().get(5)).isCloseTo(1.0 / 3, within(.015));
        assertThat(sample.sd().get(0)).isCloseTo(4.0 / 3 / Math.sqrt(12), within(.01));
    }

    @Test
    void closeWallsDoNotStallTheChain() {
        // With ρ13 = ρ23 = x the matrix is positive definite for ρ12 > 2x² - 1, where x has variance 1/5.
        Hypothesis slab = Hypothesis.atMost(rho(1, 3).minus(rho(2, 3)).abs(), Term.of(1e-4));
        UniformSample sample = UniformSample.draw(variables(3), slab, 20_000, 1);
        assertThat(sample.sd().get(1)).isCloseTo(Math.sqrt(.2), within(.015));
        assertThat(sample.warnings()).isEmpty();
    }

    @Test
    void everyDrawIsValid() {
        List<LinearConstraint> constraints = DECAY.cases(variables(7)).get(0);
        for (double[] draw :
                UniformSample.draw(variables(7), DECAY, 300, 1).draws().toArray()) {
            assertThat(CorrelationMatrix.of(draw).isPositiveDefinite()).isTrue();
            assertThat(constraints).allMatch(constraint -> constraint.slack(draw) >= 0);
        }
    }
}
