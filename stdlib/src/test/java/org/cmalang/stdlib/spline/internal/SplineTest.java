package org.cmalang.stdlib.spline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.cmalang.stdlib.distribution.internal.Hotelling;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplineTest {
    private static Fit fit(Study... studies) {
        return Mle.fit(Likelihood.exact(StudySet.of(studies)));
    }

    /** SciPy's make_lsq_spline on the same grid, with the density from its hyp2f1. */
    @Test
    void hasTheCoefficientsOfScipy() {
        LikelihoodSpline spline =
                SplineFitting.on(SplineFitting.Scale.R).knots(1).fit(fit(Study.of("A", 100, .7)));
        assertThat(spline.boundary().toArray()).containsExactly(new double[] {.38509356, .86710040}, within(1e-5));
        assertThat(spline.coefficients().toArray())
                .containsExactly(
                        new double[] {-8.03744202, -3.7623361, 2.47845717, 3.4596977, -7.50675706}, within(1e-3));
        assertThat(spline.maxError()).isCloseTo(.447662, within(1e-4));
    }

    /** The exact figures are from dense quadrature in Python; the tolerance is a thousandth of the interval. */
    @Test
    void staysAccurateNearOne() {
        LikelihoodSpline spline =
                SplineFitting.on(SplineFitting.Scale.Z).fit(fit(Study.of("A", 12, .97), Study.of("B", 30, .99)));
        assertThat(new double[] {spline.rho(), spline.lower(), spline.upper()})
                .containsExactly(new double[] {.98595261, .97211059, .99290994}, within(2e-5));
    }

    @Test
    void statesItsErrorTrulyAndUsesTheFewestKnots() {
        Random random = new Random(3);
        for (int trial = 0; trial < 20; trial++) {
            double r = Math.tanh(12 * random.nextDouble() - 6);
            int n = (int) (2 + Math.pow(10, 6 * Math.pow(random.nextDouble(), 2)));
            Fit fit = fit(Study.of("A", n, r));
            SplineFitting fitting = SplineFitting.on(SplineFitting.Scale.Z);
            LikelihoodSpline spline = fitting.fit(fit);
            int knots = spline.knots().size();
            assertThat(spline.maxError()).as("r = %s, n = %d", r, n).isLessThanOrEqualTo(SplineFitting.TOLERANCE);
            assertThat(spline.coefficients().size()).isEqualTo(knots + 4);
            assertThat(knots == 0 || fitting.knots(knots - 1).fit(fit).maxError() > SplineFitting.TOLERANCE)
                    .isTrue();
            random.doubles(50, spline.boundary().get(0), spline.boundary().get(1))
                    .forEach(rho -> assertThat(spline.loglik(rho))
                            .isCloseTo(Hotelling.logDensity(r, rho, n), within(1.02 * spline.maxError() + 1e-7)));
            assertThat(spline.loglik(spline.boundary().get(0) - 1e-9)).isNaN();
        }
    }

    /** From src/test/reference/hotelling.py. */
    @ParameterizedTest
    @CsvSource({
        ".35, 127, .3487822, .1867442, .4923430",
        ".61, 40, .6050631, .3660386, .7691204",
        ".97, 5, .9607234, .6462559, .9955522"
    })
    void interpolatedCurvesGiveTheLikelihoodRatioLimits(double r, int n, double peak, double lower, double upper) {
        for (LikelihoodCurve curve : List.of(
                LikelihoodCurve.ofSample(r, n, 2),
                LikelihoodCurve.ofProfiles(fit(Study.of("A", n, r)), List.of(0), 2)
                        .get(0))) {
            assertThat(new double[] {curve.peak(), curve.atRoot(-1.959964), curve.atRoot(1.959964)})
                    .containsExactly(new double[] {peak, lower, upper}, within(2e-5));
        }
    }

    @Test
    void refusesKnotsThatItCannotUse() {
        Fit fit = fit(Study.of("A", 100, .7));
        SplineFitting fitting = SplineFitting.on(SplineFitting.Scale.Z);
        assertThat(fitting.knots(Vector.of(.6, .75)).fit(fit).knots().toArray())
                .containsExactly(new double[] {.6, .75}, within(1e-12));
        assertThatThrownBy(() -> fitting.knots(Vector.of(.75, .6)).fit(fit)).hasMessageContaining("out of order");
        assertThatThrownBy(() -> fitting.knots(Vector.of(.1)).fit(fit)).hasMessageContaining("between .385");
        assertThatThrownBy(() ->
                        fitting.knots(Vector.generate(6, i -> .7 + 1e-9 * i)).fit(fit))
                .hasMessageContaining("too close");
        assertThatThrownBy(() -> fitting.knots(51)).hasMessageContaining("0 to 50");
    }
}
