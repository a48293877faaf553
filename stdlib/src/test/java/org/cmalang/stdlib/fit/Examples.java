package org.cmalang.stdlib.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** The data of Song (2011), and random problems. */
public final class Examples {
    public static final StudySet SAT = sat(103, 69, 69, 70);
    public static final StudySet VITAMIN_C = StudySet.of(
            Study.of("1", 127, .35), Study.of("2", 40, .61), Study.of("3", 70, .41), Study.of("4", 70, .39));
    public static final StudySet ANXIETY = StudySet.of(
            Study.of("1", 24, .42, -.42, -.48), Study.of("2", 45, .47, -.37, -.5), Study.of("3", 24, .67, -.36, -.72));

    private Examples() {}

    /** The SAT correlations with other sample sizes. */
    public static StudySet sat(int... n) {
        return StudySet.of(
                Study.of("1", n[0], .46, .31, .19),
                Study.of("2", n[1], .46, .55, .32),
                Study.of("3", n[2], .4, .4, .18),
                Study.of("4", n[3], .27, .57, .22));
    }

    /** A population of two factors that explain up to this share of each variance. */
    public static CorrelationMatrix population(int p, double share, UniformRandomProvider random) {
        double[] angles = random.doubles(p, 0, 2 * Math.PI).toArray();
        return CorrelationMatrix.of(Pairs.all(p).stream()
                .mapToDouble(pair -> share * Math.cos(angles[pair.first()] - angles[pair.second()]))
                .toArray());
    }

    public static Study draw(String name, CorrelationMatrix population, int n, UniformRandomProvider random) {
        return Study.of(
                name,
                n,
                names(population.size()),
                Bartlett.draw(Cholesky.of(population.toArray()).orElseThrow(), n, random)
                        .pairs()
                        .toArray());
    }

    public static List<String> names(int p) {
        return IntStream.rangeClosed(1, p).mapToObj(i -> "V" + i).toList();
    }
}
