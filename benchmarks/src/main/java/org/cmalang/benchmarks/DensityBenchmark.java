package org.cmalang.benchmarks;

import java.util.Optional;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.fit.internal.Surface;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.study.StudySet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One study's density with its gradient, against the inverse that each sweep of expectation propagation needs. */
@State(Scope.Thread)
public class DensityBenchmark {
    @Param({"14", "50"})
    public int p;

    private Surface surface;
    private Cholesky cholesky;
    private double[][] inverse;
    private double[][][] points;
    private int turn;

    /** The points are other samples from the population, so the sites that carry over are never already right. */
    @Setup
    public void prepare() {
        StudySet studies = new Generated(9, p).studies();
        surface = new Surface(
                StudySet.of(studies.study(0)),
                SamplingModel.common(Optional.of(new Integration.ExpectationPropagation())));
        cholesky = new Cholesky(p);
        inverse = new double[p][p];
        points = studies.studies().stream()
                .skip(1)
                .map(study -> study.r().toArray())
                .toArray(double[][][]::new);
    }

    @Benchmark
    public double[] density() {
        surface.value(nextPoint());
        return surface.gradient(0);
    }

    @Benchmark
    public double[][] inverse() {
        cholesky.factor(nextPoint());
        cholesky.invertInto(inverse);
        return inverse;
    }

    private double[][] nextPoint() {
        turn = (turn + 1) % points.length;
        return points[turn];
    }
}
