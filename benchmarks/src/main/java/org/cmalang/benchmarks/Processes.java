package org.cmalang.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Times whole processes, from start to exit, as a user meets them. */
final class Processes {
    private static final Path FOLDER = Path.of("benchmarks", "target", "data");
    private static final int ROUNDS = 15;
    private static final int LONG_ROUNDS = 3;
    private static final String CMA = "./cma";
    private static final String SMALL_HEAP = "-Xmx256m";

    /** Between the studies of the random-effects rows. It makes τ about .18. */
    private static final double NU = 30;

    private static final String RANDOM = "mle effects=random";
    private static final String THREE_LEVELS = "pool fisher effects=random cluster=paper se=robust";
    private static final String BIFACTOR = """
            sem model {
              g =~ V1 + V2 + V3 + V4 + V5 + V6 + V7 + V8 + V9 + V10 + V11 + V12 + V13 + V14
              odd =~ V1 + V3 + V5 + V7 + V9 + V11 + V13
              even =~ V2 + V4 + V6 + V8 + V10 + V12 + V14
              g ~~ 0*odd + 0*even
              odd ~~ 0*even
            } effects=random""";

    private Processes() {}

    static List<Ratio> measure() throws IOException, InterruptedException {
        Files.createDirectories(FOLDER);
        List<Ratio> ratios = new ArrayList<>(small());
        ratios.addAll(matrices());
        ratios.addAll(clusters());
        ratios.add(growth("mle", new Generated(10_000, 5), new Generated(1000, 5)));
        ratios.add(growth(RANDOM, new Generated(1000, 5).differing(NU), new Generated(100, 5).differing(NU)));
        return ratios;
    }

    private static List<Ratio> small() throws IOException, InterruptedException {
        Path table = new Generated(14, 5).table(FOLDER);
        double[] times = medians(
                ROUNDS,
                new ProcessBuilder(CMA, "run", "examples/sat.cma"),
                new ProcessBuilder("java", "-cp", "benchmarks/target/classes", Hello.class.getName()),
                cma(CMA, table, "mle; homogeneity", ""),
                r("metafor.R", table));
        return List.of(
                Ratio.atMost(5, "The SAT example", times[0], "a bare JVM's hello-world", times[1]),
                Ratio.faster(2.5, "mle; homogeneity: 14 studies of 5 variables", times[2], "metafor", times[3]));
    }

    private static List<Ratio> matrices() throws IOException, InterruptedException {
        Path common = new Generated(28, 14).table(FOLDER);
        Path differing = new Generated(28, 14).differing(NU).table(FOLDER);
        double[] times = medians(
                LONG_ROUNDS,
                r("metafor.R", common),
                cma(CMA, common, "mle; homogeneity", ""),
                cma(CMA, differing, RANDOM, ""),
                cma(CMA, differing, BIFACTOR, ""),
                cma(CMA, new Generated(100, 50).table(FOLDER), "mle", "-Xmx1g"));
        String peer = "metafor on 28 of 14";
        return List.of(
                Ratio.faster(12, "mle; homogeneity: 28 studies of 14", times[1], peer, times[0]),
                Ratio.faster(7, RANDOM + ": 28 of 14", times[2], peer, times[0]),
                Ratio.faster(5, "sem effects=random, a bifactor model: 28 of 14", times[3], peer, times[0]),
                Ratio.faster(1, "mle: 100 of 50, in 1 GB", times[4], peer, times[0]));
    }

    private static List<Ratio> clusters() throws IOException, InterruptedException {
        Path table = Generated.clustered(FOLDER, 2000, 300);
        double[] times = medians(
                LONG_ROUNDS,
                cma(CMA, table, THREE_LEVELS, SMALL_HEAP),
                r("clubsandwich.R", table),
                cma(CMA, Generated.clustered(FOLDER, 20_000, 3000), THREE_LEVELS, SMALL_HEAP));
        return List.of(
                Ratio.faster(
                        6, "Three levels with CR2: 2,000 effects", times[0], "metafor with clubSandwich", times[1]),
                Ratio.atMost(12, "The same: 20,000 effects, in 256 MB", times[2], "2,000 effects", times[0]));
    }

    private static Ratio growth(String analysis, Generated many, Generated few)
            throws IOException, InterruptedException {
        double[] times = medians(
                LONG_ROUNDS,
                cma(CMA, many.table(FOLDER), analysis, SMALL_HEAP),
                cma(CMA, few.table(FOLDER), analysis, SMALL_HEAP));
        String work = analysis + ": " + many.count() + " of " + many.p() + ", in 256 MB";
        return Ratio.atMost(12, work, times[0], few.count() + " studies", times[1]);
    }

    /** Against the launcher of another build. */
    static List<Ratio> against(String other) throws IOException, InterruptedException {
        Files.createDirectories(FOLDER);
        return List.of(
                against(other, 1, ROUNDS, "mle; homogeneity", new Generated(14, 5)),
                against(other, 1, ROUNDS, "mle; homogeneity", new Generated(28, 14)),
                against(other, 1, LONG_ROUNDS, "mle", new Generated(100, 50)),
                against(other, 1, LONG_ROUNDS, "mle", new Generated(10_000, 5)),
                against(other, 5, 1, "leave_one_out", new Generated(100, 5).lacking(0.25, 0.15)),
                against(other, 5, 1, "interval", new Generated(40, 30).lacking(0.25, 0.15)),
                against(other, 4, 1, "pool gls effects=random", new Generated(40, 25).lacking(0.2, 0)));
    }

    private static Ratio against(String other, double target, int rounds, String analysis, Generated shape)
            throws IOException, InterruptedException {
        Path table = shape.table(FOLDER);
        double[] times = medians(rounds, cma(CMA, table, analysis, ""), cma(other, table, analysis, ""));
        String work = analysis + ": " + shape.count() + " of " + shape.p()
                + (shape.lostVariables() > 0 ? ", incomplete" : "");
        return Ratio.faster(target, work, times[0], "the other build", times[1]);
    }

    private static ProcessBuilder cma(String launcher, Path table, String analyses, String javaOptions) {
        ProcessBuilder process = new ProcessBuilder(launcher, "-e", "load \"" + table + "\"; " + analyses);
        process.environment().put("CMA_JAVA_OPTS", javaOptions);
        return process;
    }

    private static ProcessBuilder r(String script, Path table) {
        return new ProcessBuilder("Rscript", "benchmarks/" + script, table.toString());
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
        Path said = FOLDER.resolve("stderr.txt");
        process.redirectOutput(ProcessBuilder.Redirect.DISCARD).redirectError(said.toFile());
        long start = System.nanoTime();
        if (process.start().waitFor() != 0) {
            throw new IOException(
                    "this failed: " + String.join(" ", process.command()) + "\n" + Files.readString(said));
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
