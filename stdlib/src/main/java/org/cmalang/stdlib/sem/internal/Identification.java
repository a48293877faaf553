package org.cmalang.stdlib.sem.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.RowSpace;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** Whether the correlations determine a model's parameters, by the rank of its Jacobian (Rothenberg, 1971). */
final class Identification {
    /** The rank is the same at almost every point, so a few random ones show it. */
    private static final int TRIALS = 3;

    private Identification() {}

    /** Refuses a model that the reported correlations do not identify, and says why. */
    static void require(PathStructure structure, StudySet studies) {
        int[] reported = studies.coverage().reportedPairs();
        int[] all = IntStream.range(0, studies.pairCount()).toArray();
        UniformRandomProvider random = RandomStreams.stream(0, 0);
        double[] point = {};
        for (int trial = 0; trial < TRIALS; trial++) {
            point = random.doubles(structure.dimension(), 0.1, 0.45).toArray();
            if (undetermined(structure, point, reported).isEmpty()) {
                return;
            }
        }
        List<String> inAnyCase = undetermined(structure, point, all);
        if (!inAnyCase.isEmpty()) {
            throw new AnalysisException(
                    "the model is not identified: the correlations cannot determine " + Words.list(inAnyCase),
                    structure.dimension() > all.length
                            ? "It has " + structure.dimension() + " free parameters for "
                                    + Words.count(all.length, "correlation", "correlations")
                                    + ". Fix some, or give them one label."
                            : "Fix one of them, or give two the same label. A factor needs three indicators, or two and a correlation with something else.");
        }
        int rank = gradients(structure, point, reported).rank();
        double[] generic = point;
        List<String> needed = IntStream.of(all)
                .filter(pair -> gradients(
                                        structure,
                                        generic,
                                        IntStream.concat(IntStream.of(reported), IntStream.of(pair))
                                                .toArray())
                                .rank()
                        > rank)
                .mapToObj(studies.pairLabels()::get)
                .toList();
        throw new AnalysisException(
                "no study reports " + Words.list(needed)
                        + ", without which the model is not identified: nothing determines "
                        + Words.list(undetermined(structure, point, reported)),
                "Add a study that reports " + (needed.size() == 1 ? "it" : "them") + ", or fix those parameters.");
    }

    /** The parameters that can move at this point without changing these correlations. */
    static List<String> undetermined(PathStructure structure, double[] point, int[] pairs) {
        RowSpace space = gradients(structure, point, pairs);
        double[][] idle = space.rank() == point.length ? new double[0][] : space.complement();
        int[] rows = structure.table().freeRows();
        return IntStream.range(0, point.length)
                .filter(i -> Stream.of(idle).anyMatch(direction -> Math.abs(direction[i]) > 1e-6))
                .mapToObj(i -> structure.table().rows().get(rows[i]).name())
                .toList();
    }

    private static RowSpace gradients(PathStructure structure, double[] point, int[] pairs) {
        List<Contrast> jacobian = structure.jacobian(point);
        RowSpace space = new RowSpace(point.length);
        for (int a = 0; a < pairs.length && space.rank() < point.length; a++) {
            double[] gradient = jacobian.get(pairs[a]).function().gradient(point);
            if (Dense.maxAbs(gradient) > 1e-11) {
                space.add(gradient);
            }
        }
        return space;
    }
}
