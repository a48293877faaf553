package org.cmalang.benchmarks;

import java.util.List;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.simulation.Contender;
import org.cmalang.stdlib.simulation.Performance;
import org.cmalang.stdlib.simulation.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What a second thread gains in a simulation. */
@State(Scope.Thread)
public class SimulationBenchmark {
    @Param({"1", "2"})
    public int threads;

    private final Simulation simulation = Simulation.of(CorrelationMatrix.of(.7, .7, .7), List.of(10, 10, 10, 10, 10));

    @Benchmark
    public List<Performance> simulate() {
        return Execution.of(threads, (task, done, total) -> {})
                .call(() -> simulation.run(List.of(Contender.MLE), 1000, 1));
    }
}
