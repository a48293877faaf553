package org.cmalang.stdlib.study;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;

/** The data of Song (2011), made-up studies, and random problems. */
public final class Examples {
    private static final List<String> ABC = List.of("A", "B", "C");

    public static final StudySet SAT = sat(103, 69, 69, 70);
    public static final StudySet VITAMIN_C = StudySet.of(
            Study.of("1", 127, .35), Study.of("2", 40, .61), Study.of("3", 70, .41), Study.of("4", 70, .39));
    public static final StudySet ANXIETY = StudySet.of(
            Study.of("1", 24, .42, -.42, -.48), Study.of("2", 45, .47, -.37, -.5), Study.of("3", 24, .67, -.36, -.72));

    /** Made-up studies of A, B and C that disagree, two of them with a variable missing. */
    public static final StudySet UNLIKE = StudySet.of(
            Study.of("S1", 120, ABC, .3, .5, .2),
            Study.of("S2", 80, ABC, .55, .1, .25),
            Study.of("S3", 200, ABC, .1, .62, .22),
            Study.of("S4", 60, ABC, .42, .35, .18),
            Study.of("S5", 150, ABC, .7, .2, .24),
            Study.of("S6", 90, List.of("A", "B"), .25),
            Study.of("S7", 45, List.of("A", "C"), .4));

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
