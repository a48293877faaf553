package org.cmalang.benchmarks;

import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** How a fit with standard errors grows with the number of studies. */
@State(Scope.Thread)
public class ManyStudiesBenchmark {
    @Param({"1000", "10000"})
    public int count;

    private StudySet studies;

    @Setup
    public void prepare() {
        studies = new Generated(count, 5).studies();
    }

    @Benchmark
    public Vector pool() {
        return Mle.fit(Likelihood.exact(studies)).se();
    }
}
