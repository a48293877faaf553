package org.cmalang.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs every JMH benchmark of this package, and pairs their times. */
final class Kernels {
    /** By a benchmark's method, followed by the value of its parameter if it has one. */
    private final Map<String, Double> seconds = new HashMap<>();

    private Kernels() throws RunnerException {
        Runner runner = new Runner(new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .jvmArgs("-XX:+UseSerialGC", "-Xmx256m")
                .warmupIterations(4)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .output("benchmarks/target/jmh.log")
                .build());
        for (RunResult result : runner.run()) {
            BenchmarkParams run = result.getParams();
            String method = run.getBenchmark().substring(run.getBenchmark().lastIndexOf('.') + 1);
            seconds.put(
                    method + run.getParamsKeys().stream().map(run::getParam).collect(Collectors.joining()),
                    result.getPrimaryResult().getStatistics().getPercentile(50));
        }
    }

    static List<Ratio> measure() throws RunnerException {
        Kernels kernels = new Kernels();
        return List.of(
                kernels.ratio(
                        "mle on SAT",
                        "satByDefault",
                        "search=grid method=gl order=128 digits=2",
                        "satOnGrid",
                        Ratio.Goal.FASTER,
                        1000),
                kernels.ratio(
                        "Density and gradient by ep, 14 variables",
                        "density14",
                        "one Cholesky inverse",
                        "inverse14",
                        Ratio.Goal.AT_MOST,
                        15),
                kernels.ratio(
                        "The same, 50 variables",
                        "density50",
                        "one Cholesky inverse",
                        "inverse50",
                        Ratio.Goal.AT_MOST,
                        15),
                kernels.ratio(
                        "mle, 10,000 studies of 5; 256 MB heap",
                        "pool10000",
                        "1,000 studies",
                        "pool1000",
                        Ratio.Goal.AT_MOST,
                        12),
                kernels.ratio(
                        "mle of 10 variables under all order constraints",
                        "ordered",
                        "search=gibbs draws=50000",
                        "orderedByGibbs",
                        Ratio.Goal.FASTER,
                        1),
                kernels.ratio(
                        "simulate on two threads", "simulate2", "one thread", "simulate1", Ratio.Goal.FASTER, 1.7));
    }

    private Ratio ratio(String work, String key, String baseline, String baselineKey, Ratio.Goal goal, double bound) {
        return new Ratio(
                work,
                Objects.requireNonNull(seconds.get(key)),
                baseline,
                Objects.requireNonNull(seconds.get(baselineKey)),
                goal,
                bound);
    }
}
