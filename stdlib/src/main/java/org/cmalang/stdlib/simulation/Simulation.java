package org.cmalang.stdlib.simulation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.order.RandomSearch;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The design of a simulation study, immutable: normal samples of given sizes from one population.
 *
 * <pre>{@code Simulation.of(rho, List.of(10, 10, 15)).run(List.of(Contender.MLE, Contender.FISHER), 10_000, 1);}</pre>
 */
public final class Simulation {
    public static final int MAX_VARIABLES = 50;
    public static final int MAX_STUDIES = 100_000;
    public static final int MAX_REPS = 1_000_000_000;

    /** The interval of the maximum likelihood estimators, as in {@link Intervals}. */
    public enum Interval {
        FISHER,
        WALD,
        PROFILE
    }

    private final StudySet population;
    private final Hypothesis hypothesis;
    private final double level;
    private final Interval interval;
    private final int draws;

    private Simulation(StudySet population, Hypothesis hypothesis, double level, Interval interval, int draws) {
        this.population = population;
        this.hypothesis = hypothesis;
        this.level = level;
        this.interval = interval;
        this.draws = draws;
    }

    /** With variables named 1 to p, no hypothesis, and 95% intervals. */
    public static Simulation of(CorrelationMatrix rho, List<Integer> sizes) {
        return of(List.of(), rho, sizes);
    }

    /** With names for the variables, which a hypothesis can use. */
    public static Simulation of(List<String> variables, CorrelationMatrix rho, List<Integer> sizes) {
        if (rho.size() > MAX_VARIABLES || sizes.isEmpty() || sizes.size() > MAX_STUDIES) {
            throw new AnalysisException(
                    "cannot simulate " + Words.count(sizes.size(), "study", "studies") + " of " + rho.size()
                            + " variables",
                    "A simulation takes 1 to " + MAX_STUDIES + " studies of up to " + MAX_VARIABLES + " variables.");
        }
        if (!rho.isPositiveDefinite()) {
            throw new AnalysisException(
                    rho.isComplete()
                            ? "rho is not a possible correlation matrix (not positive definite)"
                            : "rho holds NA",
                    "Give every correlation, strictly between -1 and 1. Two strong ones limit a third, so check the signs.");
        }
        List<Study> studies = new ArrayList<>();
        for (int n : sizes) {
            studies.add(new Study(Integer.toString(studies.size() + 1), variables, rho, n, Optional.empty(), Map.of()));
        }
        return new Simulation(
                StudySet.of(variables, studies),
                Hypothesis.UNRESTRICTED,
                0.95,
                Interval.FISHER,
                RandomSearch.DEFAULT_DRAWS);
    }

    /** The hypothesis that the {@linkplain Contender#isRestricted restricted} estimators obey. It need not be true. */
    public Simulation where(Hypothesis restriction) {
        return new Simulation(population, restriction, level, interval, draws);
    }

    public Simulation level(double confidence) {
        Distributions.requireLevel(confidence);
        return new Simulation(population, hypothesis, confidence, interval, draws);
    }

    public Simulation interval(Interval kind) {
        return new Simulation(population, hypothesis, level, kind, draws);
    }

    /** How many matrices each search of {@link Contender#GIBBS} draws. */
    public Simulation draws(int count) {
        return new Simulation(population, hypothesis, level, interval, count);
    }

    /** Studies of the design's sizes whose correlations are the true ones. */
    public StudySet population() {
        return population;
    }

    public Hypothesis hypothesis() {
        return hypothesis;
    }

    public double level() {
        return level;
    }

    public Interval interval() {
        return interval;
    }

    public int draws() {
        return draws;
    }

    /** Whether the true correlations satisfy the hypothesis. */
    public boolean isHypothesisTrue() {
        double[] truth = population.correlations(0);
        return hypothesis.cases(population.variables()).stream()
                .anyMatch(constraints -> Constraints.rows(constraints).stream()
                        .allMatch(row -> (row.isEquality() ? -Math.abs(row.slack(truth)) : row.slack(truth)) > -1e-12));
    }

    /** Applies every estimator to the same data. Each replication has its own random stream. */
    public List<Performance> run(List<Contender> estimators, int reps, long seed) {
        if (reps < 2 || reps > MAX_REPS) {
            throw new AnalysisException(
                    "reps=" + reps + " is out of range",
                    "Choose from 2 to " + MAX_REPS + " replications, such as 10000.");
        }
        requireUsable(estimators, seed);
        return new Replications(this, estimators, seed).run(reps);
    }

    private void requireUsable(List<Contender> estimators, long seed) {
        if (estimators.isEmpty() || EnumSet.copyOf(estimators).size() < estimators.size()) {
            throw new AnalysisException(
                    estimators.isEmpty() ? "the list of estimators is empty" : "an estimator is listed twice",
                    "Name each once, as in estimators=[mle, fisher].");
        }
        boolean free = hypothesis.equals(Hypothesis.UNRESTRICTED);
        if (free && estimators.contains(Contender.PAVA)) {
            throw new AnalysisException("pava needs a hypothesis", "Add one, as in where columns_decrease.");
        }
        if (!free && estimators.stream().noneMatch(Contender::isRestricted)) {
            throw new AnalysisException(
                    "none of the estimators uses the hypothesis",
                    "Add mle, normal, pava or gibbs, or leave out where.");
        }
        // What fails on the true correlations themselves is a fault of the design, and is better told once.
        for (Contender estimator : estimators) {
            try {
                Trial.of(estimator, population, this, seed);
            } catch (AnalysisException fault) {
                throw new AnalysisException(
                        estimator.label() + " cannot be used in this design: " + fault.problem(),
                        "Change the design, or choose others with estimators=[...].");
            }
        }
    }
}
