package org.cmalang.benchmarks;

import java.util.OptionalInt;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.RestrictedMle;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.order.RandomSearch;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The default searches against the published ones. */
@State(Scope.Thread)
public class SearchBenchmark {
    private final StudySet sat = StudySet.of(
            Study.of("1", 103, .46, .31, .19),
            Study.of("2", 69, .46, .55, .32),
            Study.of("3", 69, .4, .4, .18),
            Study.of("4", 70, .27, .57, .22));
    private final Likelihood tenVariables = Likelihood.exact(new Generated(1, 10).studies());
    private final Hypothesis order =
            Hypothesis.COLUMNS_DECREASE.and(Hypothesis.ROWS_INCREASE).and(Hypothesis.POSITIVE);

    @Benchmark
    public Vector satByDefault() {
        return Mle.fit(Likelihood.exact(sat)).se();
    }

    @Benchmark
    public Vector satOnGrid() {
        return Mle.onGrid(Likelihood.exact(sat, new Integration.GaussLegendre(OptionalInt.of(128))), 2)
                .se();
    }

    @Benchmark
    public Fit ordered() {
        return RestrictedMle.fit(tenVariables, order);
    }

    @Benchmark
    public RandomSearch orderedByGibbs() {
        return RandomSearch.run(tenVariables, order, 50_000, 1);
    }
}
