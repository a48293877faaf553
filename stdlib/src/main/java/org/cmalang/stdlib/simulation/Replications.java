package org.cmalang.stdlib.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.StudySet;

/** Runs a simulation in a fixed number of blocks, and adds them up in order, so that threads cannot change a digit. */
final class Replications {
    private static final int MOST_BLOCKS = 500;
    /** Blocks times correlations, which bounds the memory of the tallies. */
    private static final int MOST_CELLS = 40_000;

    private final Simulation design;
    private final List<Contender> estimators;
    private final long seed;
    private final CorrelationMatrix truth;
    private final Cholesky factor;

    Replications(Simulation design, List<Contender> estimators, long seed) {
        this.design = design;
        this.estimators = estimators;
        this.seed = seed;
        truth = design.population().study(0).r();
        factor = Cholesky.of(truth.toArray()).orElseThrow();
    }

    List<Performance> run(int reps) {
        int blocks = Math.min(
                reps, Math.min(MOST_BLOCKS, MOST_CELLS / design.population().pairCount()));
        Tally[][] tallies = new Tally[blocks][];
        Execution.forEach("simulate", blocks, block -> {
            tallies[block] = estimators.stream()
                    .map(estimator -> new Tally(truth.pairs(), 1 - design.level()))
                    .toArray(Tally[]::new);
            for (long rep = (long) reps * block / blocks; rep < (long) reps * (block + 1) / blocks; rep++) {
                Execution.checkpoint();
                replicate(RandomStreams.stream(seed, rep), tallies[block]);
            }
        });
        List<Performance> performances = new ArrayList<>();
        for (int e = 0; e < estimators.size(); e++) {
            for (int block = 1; block < blocks; block++) {
                tallies[0][e].add(tallies[block][e]);
            }
            performances.add(tallies[0][e].summary(estimators.get(e)));
        }
        return List.copyOf(performances);
    }

    private void replicate(UniformRandomProvider random, Tally[] tallies) {
        StudySet studies;
        try {
            studies = design.generator().draw(design.population(), factor, random);
        } catch (AnalysisException singularSample) {
            Stream.of(tallies).forEach(tally -> tally.addFailure(singularSample.problem()));
            return;
        }
        long searchSeed = random.nextLong();
        double first = Double.NaN;
        for (int e = 0; e < tallies.length; e++) {
            try {
                double squaredError = tallies[e].add(Trial.of(estimators.get(e), studies, design, searchSeed));
                first = e == 0 ? squaredError : first;
                tallies[e].addDifference(squaredError - first);
            } catch (AnalysisException failure) {
                tallies[e].addFailure(failure.problem());
            }
        }
    }
}
