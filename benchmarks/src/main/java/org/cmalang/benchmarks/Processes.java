package org.cmalang.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Times whole processes, from start to exit, as a user meets them. */
final class Processes {
    private static final Path FOLDER = Path.of("benchmarks", "target", "data");
    private static final int ROUNDS = 15;
    private static final int LONG_ROUNDS = 3;

    private Processes() {}

    static List<Ratio> measure() throws IOException, InterruptedException {
        Files.createDirectories(FOLDER);
        Path small = Generated.table(FOLDER, 14, 5);
        Path large = Generated.table(FOLDER, 28, 14);
        double[] start = medians(
                ROUNDS,
                new ProcessBuilder("./cma", "run", "examples/sat.cma"),
                new ProcessBuilder("java", "-cp", "benchmarks/target/classes", Hello.class.getName()));
        double[] few = medians(ROUNDS, cma(small, "mle; homogeneity", ""), metafor(small));
        double[] many = medians(
                LONG_ROUNDS,
                cma(large, "mle; homogeneity", ""),
                metafor(large),
                cma(Generated.table(FOLDER, 100, 50), "mle", "-Xmx1g"));
        double[] growth = medians(
                LONG_ROUNDS,
                cma(Generated.table(FOLDER, 10_000, 5), "mle", "-Xmx256m"),
                cma(Generated.table(FOLDER, 1000, 5), "mle", "-Xmx256m"));
        return List.of(
                new Ratio(
                        "Process: the SAT example",
                        start[0],
                        "a bare JVM's hello-world",
                        start[1],
                        Ratio.Goal.AT_MOST,
                        5),
                new Ratio(
                        "Process: load, mle, homogeneity; 14 studies of 5 variables",
                        few[0],
                        "metafor",
                        few[1],
                        Ratio.Goal.FASTER,
                        2.5),
                new Ratio("Process: the same; 28 studies of 14", many[0], "metafor", many[1], Ratio.Goal.FASTER, 12),
                new Ratio(
                        "Process: load, mle with standard errors; 100 studies of 50; 1 GB heap",
                        many[2],
                        "metafor on 28 of 14",
                        many[1],
                        Ratio.Goal.FASTER,
                        1),
                new Ratio(
                        "Process: load, mle; 10,000 studies of 5; 256 MB heap",
                        growth[0],
                        "1,000 studies",
                        growth[1],
                        Ratio.Goal.AT_MOST,
                        12));
    }

    private static ProcessBuilder cma(Path table, String analyses, String javaOptions) {
        ProcessBuilder process = new ProcessBuilder("./cma", "-e", "load \"" + table + "\"; " + analyses);
        process.environment().put("CMA_JAVA_OPTS", javaOptions);
        return process;
    }

    private static ProcessBuilder metafor(Path table) {
        return new ProcessBuilder("Rscript", "benchmarks/metafor.R", table.toString());
    }

    /** The processes take turns, so that a busy spell of the machine slows them alike. The first turn is not counted. */
    private static double[] medians(int rounds, ProcessBuilder... processes) throws IOException, InterruptedException {
        double[][] times = new double[processes.length][rounds];
        for (int round = -1; round < rounds; round++) {
            for (int i = 0; i < processes.length; i++) {
                times[i][Math.max(0, round)] = seconds(processes[i]);
            }
        }
        return Arrays.stream(times)
                .mapToDouble(own -> Arrays.stream(own).sorted().toArray()[rounds / 2])
                .toArray();
    }

    private static double seconds(ProcessBuilder process) throws IOException, InterruptedException {
        process.redirectOutput(ProcessBuilder.Redirect.DISCARD).redirectError(ProcessBuilder.Redirect.INHERIT);
        long start = System.nanoTime();
        if (process.start().waitFor() != 0) {
            throw new IOException("this failed: " + String.join(" ", process.command()));
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
