package org.cmalang.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** Seeded studies of a given shape, from a population with one factor. */
final class Generated {
    private Generated() {}

    /** Sample sizes run from 100 to 400. */
    static StudySet studies(int count, int p) {
        UniformRandomProvider random = RandomStreams.stream(1, p);
        double[] loadings = random.doubles(p, 0.3, 0.8).toArray();
        double[] rho = Pairs.all(p).stream()
                .mapToDouble(pair -> loadings[pair.first()] * loadings[pair.second()])
                .toArray();
        Cholesky population = Cholesky.of(CorrelationMatrix.of(rho).toArray()).orElseThrow();
        List<String> variables =
                IntStream.rangeClosed(1, p).mapToObj(i -> "V" + i).toList();
        List<Study> studies = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            int n = random.nextInt(100, 401);
            studies.add(Study.of(
                    "S" + k,
                    n,
                    variables,
                    Bartlett.draw(population, n, random).pairs().toArray()));
        }
        return StudySet.of(variables, studies);
    }

    /** Writes the studies with a row for each correlation, as metafor's rcalc takes them. */
    static Path table(Path folder, int count, int p) throws IOException {
        List<String> rows = new ArrayList<>(List.of("study,ni,var1,var2,ri"));
        for (Study study : studies(count, p).studies()) {
            for (Pairs.Pair pair : Pairs.all(p)) {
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
        return Files.write(folder.resolve(count + "-by-" + p + ".csv"), rows);
    }
}
