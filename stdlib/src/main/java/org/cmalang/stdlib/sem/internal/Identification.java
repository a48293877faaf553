package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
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
        List<Parameter> inAnyCase = undetermined(structure, point, all);
        if (!inAnyCase.isEmpty()) {
            throw structure
                    .table()
                    .error(
                            inAnyCase,
                            "the model is not identified: the correlations cannot determine " + names(inAnyCase),
                            structure.dimension() > all.length
                                    ? "It has " + structure.dimension() + " free parameters for "
                                            + Words.count(all.length, "correlation", "correlations")
                                            + ". Fix some, or give them one label."
                                    : "Fix one of them, or give two the same label. "
                                            + (inAnyCase.stream().anyMatch(row -> row.kind() == Parameter.Kind.LOADING)
                                                    ? "A factor needs three indicators, or two and a correlation with something else."
                                                    : "A feedback loop, or a path beside a covariance, needs a predictor that acts on one side only."));
        }
        RowSpace known = gradients(structure, point, reported);
        List<Contrast> jacobian = structure.jacobian(point);
        List<String> needed = new ArrayList<>();
        for (int pair : all) {
            if (known.normalTowards(jacobian.get(pair).function().gradient(point))
                    .isPresent()) {
                needed.add(studies.pairLabels().get(pair));
            }
        }
        List<Parameter> unknown = undetermined(structure, point, reported);
        throw structure
                .table()
                .error(
                        unknown,
                        "no study reports " + Words.list(needed)
                                + ", so the model is not identified: nothing determines " + names(unknown),
                        "Add a study that reports " + (needed.size() == 1 ? "it" : "some of them")
                                + ", or change the model.");
    }

    /** Of a path or covariance between two variables whose own correlation is unknown. */
    static List<String> warnings(ParameterTable table, StudySet studies) {
        int observed = table.variables().observed();
        List<Parameter> indirect = table.rows().stream()
                .filter(row -> row.free() >= 0 && Math.max(row.from(), row.to()) < observed)
                .filter(row -> studies.coverage().studies(Pairs.index(row.from(), row.to(), observed)) == 0)
                .toList();
        return indirect.isEmpty()
                ? List.of()
                : List.of("no study reports the correlation behind " + names(indirect)
                        + ", so what is estimated there holds only if the model is right");
    }

    private static String names(List<Parameter> rows) {
        return Words.list(rows.stream().map(Parameter::name).toList());
    }

    /** The parameters that can move at this point without changing these correlations. */
    static List<Parameter> undetermined(PathStructure structure, double[] point, int[] pairs) {
        RowSpace space = gradients(structure, point, pairs);
        double[][] idle = space.rank() == point.length ? new double[0][] : space.complement();
        int[] rows = structure.table().freeRows();
        return IntStream.range(0, point.length)
                .filter(i -> Stream.of(idle).anyMatch(direction -> Math.abs(direction[i]) > 1e-6))
                .mapToObj(i -> structure.table().rows().get(rows[i]))
                .toList();
    }

    private static RowSpace gradients(PathStructure structure, double[] point, int[] pairs) {
        List<Contrast> jacobian = structure.jacobian(point);
        RowSpace space = new RowSpace(point.length);
        for (int a = 0; a < pairs.length && space.rank() < point.length; a++) {
            Execution.checkpoint();
            double[] gradient = jacobian.get(pairs[a]).function().gradient(point);
            if (Dense.maxAbs(gradient) > 1e-11) {
                space.add(gradient);
            }
        }
        return space;
    }
}
