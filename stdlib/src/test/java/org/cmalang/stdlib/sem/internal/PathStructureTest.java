package org.cmalang.stdlib.sem.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The analytic derivatives against central differences. */
class PathStructureTest {
    private static final double STEP = 1e-5;

    @TestFactory
    Stream<DynamicTest> derivativesAgreeWithDifferences() {
        return Stream.of(
                        "x3 ~ a*x1 + a*x2; x4 ~ b*x3 + 0.3*x1; x2 ~~ x4; x4 ~~ v*x4; d := a*b + v; e := d*d",
                        "x4 ~ x5 + x1; x5 ~ x4 + x2 + x3; x4 ~~ x5",
                        "F =~ x1 + x2; G =~ x3 + x4 + x1; H =~ x5 + x6; K =~ F + G + H; K ~ x7; x2 ~~ x5")
                .map(model -> DynamicTest.dynamicTest(model, () -> check(Models.structure(model, 7))));
    }

    private static void check(PathStructure structure) {
        UniformRandomProvider random = RandomStreams.stream(3, 0);
        double[] x = random.doubles(structure.dimension(), -0.6, 0.6).toArray();
        List<Contrast> jacobian = structure.jacobian(x);
        for (int a = 0; a < jacobian.size(); a++) {
            int pair = a;
            check(jacobian.get(pair).function().gradient(x), at -> structure.correlations(at)[pair], x);
        }
        double[] weights = random.doubles(jacobian.size(), -1, 1).toArray();
        check(structure.slope(x, weights), at -> Dense.dot(weights, structure.correlations(at)), x);
        Stream.concat(
                        structure.table().rows().stream().map(structure::function),
                        IntStream.range(0, structure.table().variables().size()).mapToObj(structure::residualVariance))
                .forEach(function -> check(function.gradient(x), function::value, x));
    }

    private static void check(double[] gradient, ToDoubleFunction<double[]> function, double[] x) {
        double[] expected = Stream.of(Dense.identity(x.length))
                .mapToDouble(axis -> (function.applyAsDouble(Dense.step(x, STEP, axis))
                                - function.applyAsDouble(Dense.step(x, -STEP, axis)))
                        / (2 * STEP))
                .toArray();
        assertThat(gradient).containsExactly(expected, within(1e-7));
    }

    @Test
    void factorsThatShareLoadingsTurnTogether() {
        PathStructure structure = Models.structure("F =~ a*x1 + b*x2; G =~ a*x3 + b*x4; x5 ~ F; F ~~ G", 5);
        assertThat(FactorSigns.positive(structure, new double[] {-.6, -.7, .3, .4}))
                .containsExactly(.6, .7, -.3, .4);
    }

    @Test
    void signsThatCannotAllBePositiveAreLeft() {
        PathStructure structure = Models.structure("F =~ a*x1 + b*x2; G =~ b*x3 + a*x4; F ~~ 0*G", 4);
        double[] chosen = FactorSigns.positive(structure, new double[] {-.6, .7});
        assertThat(chosen[0] * chosen[1]).isCloseTo(-.42, within(1e-15));
    }

    @Test
    void definitionsThatBuildOnEachOtherAreEvaluatedOnce() {
        String doublings = IntStream.range(0, 100)
                .mapToObj(i -> "; d" + (i + 1) + " := d" + i + " + d" + i)
                .collect(Collectors.joining());
        assertThat(new DefinedParameter(Models.structure("x2 ~ d0*x1" + doublings, 2), "d100").value(new double[] {.5}))
                .isEqualTo(Math.pow(2, 99));
    }

    @Test
    void modelsBeyondTheLimitsAreRefused() {
        assertThat(Models.structure("F =~ " + String.join(" + ", Models.variables(60)), 60)
                        .dimension())
                .isEqualTo(60);
        assertThatThrownBy(() -> Models.structure("F =~ " + String.join(" + ", Models.variables(61)), 61))
                .hasMessageContaining("61 observed variables");
        assertThatThrownBy(() -> Models.structure(lines(41, i -> "F" + i + " =~ x" + i), 41))
                .hasMessageContaining("41 factors");
        assertThatThrownBy(() -> Models.structure("x33 ~ " + String.join(" + ", Models.variables(32)), 33))
                .hasMessageContaining("528 free");
        assertThatThrownBy(() -> Models.structure("x2 ~ a*x1; " + lines(201, i -> "d" + i + " := a"), 2))
                .hasMessageContaining("201 defined");
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.rangeClosed(1, count).mapToObj(line).collect(Collectors.joining("; "));
    }
}
