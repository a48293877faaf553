package org.cmalang.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/**
 * Seeded studies of a given shape. The population has one general factor, and perhaps one more for the odd variables and
 * one for the even.
 *
 * @param nu of the inverse Wishart distribution of the studies' true matrices; infinite for a common effect
 * @param lostVariables the chance that a study lacks a variable
 * @param lostCells the chance that it lacks a correlation between two variables that it has
 */
record Generated(int count, int p, boolean bifactor, double nu, double lostVariables, double lostCells) {
    private static final double SECOND_LOADING = 0.35;

    /** Complete, with a common effect. */
    Generated(int count, int p) {
        this(count, p, false, Double.POSITIVE_INFINITY, 0, 0);
    }

    Generated differing(double between) {
        return new Generated(count, p, true, between, lostVariables, lostCells);
    }

    Generated lacking(double variables, double cells) {
        return new Generated(count, p, bifactor, nu, variables, cells);
    }

    /** Complete, with sample sizes from 100 to 400. */
    StudySet studies() {
        UniformRandomProvider random = RandomStreams.stream(1, p);
        double[] loadings = random.doubles(p, 0.3, 0.8).toArray();
        double[] rho = Pairs.all(p).stream()
                .mapToDouble(pair -> loadings[pair.first()] * loadings[pair.second()]
                        + (bifactor && (pair.first() + pair.second()) % 2 == 0 ? SECOND_LOADING * SECOND_LOADING : 0))
                .toArray();
        Cholesky population = factor(CorrelationMatrix.of(rho));
        List<String> variables =
                IntStream.rangeClosed(1, p).mapToObj(i -> "V" + i).toList();
        List<Study> studies = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            int n = random.nextInt(100, 401);
            Cholesky own =
                    Double.isFinite(nu) ? factor(Bartlett.drawInverse(population, nu + p - 1, random)) : population;
            studies.add(Study.of(
                    "S" + k, n, variables, Bartlett.draw(own, n, random).pairs().toArray()));
        }
        return StudySet.of(variables, studies);
    }

    private static Cholesky factor(CorrelationMatrix rho) {
        return Cholesky.of(rho.toArray()).orElseThrow();
    }

    /** Writes the studies with a row for each correlation, as metafor's rcalc takes them. */
    Path table(Path folder) throws IOException {
        UniformRandomProvider random = RandomStreams.stream(2, p);
        List<String> rows = new ArrayList<>(List.of("study,ni,var1,var2,ri"));
        for (Study study : studies().studies()) {
            double[] luck = random.doubles(p).toArray();
            for (Pairs.Pair pair : Pairs.all(p)) {
                if (Math.min(luck[pair.first()], luck[pair.second()]) >= lostVariables
                        && random.nextDouble() >= lostCells) {
                    rows.add(String.format(
                            Locale.ROOT,
                            "%s,%d,%s,%s,%.4f",
                            study.name(),
                            study.n(),
                            study.variables().get(pair.first()),
                            study.variables().get(pair.second()),
                            study.r().get(pair.first(), pair.second())));
                }
            }
        }
        return Files.write(folder.resolve(count + "-by-" + p + (bifactor ? "-differing" : "") + ".csv"), rows);
    }

    /** Writes single correlations whose Fisher's z varies by .15 between clusters and by .1 within them. */
    static Path clustered(Path folder, int effects, int clusters) throws IOException {
        Random random = new Random(1);
        double[] means = DoubleStream.generate(() -> 0.3 + 0.15 * random.nextGaussian())
                .limit(clusters)
                .toArray();
        List<String> rows = new ArrayList<>(List.of("study,paper,ni,ri"));
        for (int k = 0; k < effects; k++) {
            int cluster = k < clusters ? k : random.nextInt(clusters);
            int n = 50 + random.nextInt(350);
            double z = means[cluster] + Math.sqrt(0.01 + 1.0 / (n - 3)) * random.nextGaussian();
            rows.add(String.format(Locale.ROOT, "E%d,P%d,%d,%.4f", k, cluster, n, Math.tanh(z)));
        }
        return Files.write(folder.resolve(effects + "-effects.csv"), rows);
    }
}
