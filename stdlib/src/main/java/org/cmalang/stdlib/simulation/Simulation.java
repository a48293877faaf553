package org.cmalang.stdlib.simulation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.order.RandomSearch;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The design of a simulation study, immutable: samples of given sizes, by default normal ones from one population.
 *
 * <pre>{@code Simulation.of(rho, List.of(10, 10, 15)).run(List.of(Contender.MLE, Contender.FISHER), 10_000, 1);}</pre>
 */
public final class Simulation {
    public static final int MAX_VARIABLES = 50;
    public static final int MAX_STUDIES = 100_000;
    public static final int MAX_REPS = 1_000_000_000;

    private static final double MAX_TAU = 2;
    private static final double MAX_SKEW = 10;
    private static final int MAX_SKEWED_SUBJECTS = 10_000_000;
    private static final double NOTABLE_SHARE = 0.02;

    /** The interval of the maximum likelihood estimators, as in {@link Intervals}. */
    public enum Interval {
        FISHER,
        WALD,
        PROFILE,
        /** The profile's, with Bartlett's correction from a small bootstrap. */
        ADJUSTED
    }

    private final StudySet population;
    private Hypothesis hypothesis = Hypothesis.UNRESTRICTED;
    private Optional<Hypothesis> tested = Optional.empty();
    private StudyGenerator generator = StudyGenerator.PLAIN;
    private double level = 0.95;
    private Interval interval = Interval.FISHER;
    private int draws = RandomSearch.DEFAULT_DRAWS;

    private Simulation(StudySet population) {
        this.population = population;
    }

    private Simulation with(Consumer<Simulation> change) {
        Simulation copy = new Simulation(population);
        copy.hypothesis = hypothesis;
        copy.tested = tested;
        copy.generator = generator;
        copy.level = level;
        copy.interval = interval;
        copy.draws = draws;
        change.accept(copy);
        return copy;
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
        return new Simulation(StudySet.of(variables, studies));
    }

    /** Lets each study's true matrix be inverse Wishart around rho, with ν + p - 1 degrees of freedom. */
    public Simulation nu(double nu) {
        require(nu >= 1, "nu must be at least 1");
        return with(copy ->
                copy.generator = new StudyGenerator(nu, Optional.empty(), generator.unreported(), generator.skew()));
    }

    /** Lets Fisher's z of each study's true correlations be normal and independent, with one standard deviation or one for each. */
    public Simulation tau(Vector tau) {
        int pairs = population.pairCount();
        require(
                tau.size() == 1 || tau.size() == pairs,
                "tau has " + tau.size() + " values for " + Words.count(pairs, "correlation", "correlations"));
        require(
                DoubleStream.of(tau.toArray()).allMatch(each -> each >= 0 && each <= MAX_TAU),
                "each tau must be from 0 to " + Words.number(MAX_TAU));
        Vector each = Vector.generate(pairs, pair -> tau.get(pair % tau.size()));
        return with(copy -> copy.generator = new StudyGenerator(
                Double.POSITIVE_INFINITY, Optional.of(each), generator.unreported(), generator.skew()));
    }

    /** Hides each correlation of each study with this chance. Every study keeps one, and every correlation a study. */
    public Simulation unreported(double chance) {
        require(chance >= 0 && chance < 1, "the share of unreported correlations must be at least 0 and below 1");
        return with(
                copy -> copy.generator = new StudyGenerator(generator.nu(), generator.tau(), chance, generator.skew()));
    }

    /** Makes each subject's values from independent gamma variates with this skewness. Every subject is then drawn. */
    public Simulation skew(double skewness) {
        require(skewness >= 0 && skewness <= MAX_SKEW, "the skewness must be from 0 to " + Words.number(MAX_SKEW));
        require(
                population.totalN() <= MAX_SKEWED_SUBJECTS,
                "skewed data are drawn for up to " + Words.grouped(MAX_SKEWED_SUBJECTS) + " subjects in all");
        return with(copy -> copy.generator = new StudyGenerator(
                generator.nu(), generator.tau(), generator.unreported(), skewness < 1e-3 ? 0 : skewness));
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new AnalysisException(problem, "Change the design.");
        }
    }

    /** Has each estimator test this hypothesis in each replication, at 1 less the level. It need not be true. */
    public Simulation test(Hypothesis nullHypothesis) {
        return with(copy -> copy.tested = Optional.of(nullHypothesis));
    }

    Optional<Hypothesis> tested() {
        return tested;
    }

    StudyGenerator generator() {
        return generator;
    }

    /** What a reader of the results must know of the design. */
    public List<String> warnings() {
        double share = generator.impossibleShare(population.study(0).r(), RandomStreams.stream(0, 0));
        return share < NOTABLE_SHARE
                ? List.of()
                : List.of(
                        "about " + Math.round(100 * share)
                                + "% of the true matrices are not positive definite and are drawn again, so their centre is not quite rho");
    }

    /** The hypothesis that the {@linkplain Contender#isRestricted restricted} estimators obey. It need not be true. */
    public Simulation where(Hypothesis restriction) {
        return with(copy -> copy.hypothesis = restriction);
    }

    public Simulation level(double confidence) {
        Distributions.requireLevel(confidence);
        return with(copy -> copy.level = confidence);
    }

    public Simulation interval(Interval kind) {
        return with(copy -> copy.interval = kind);
    }

    /** How many matrices each search of {@link Contender#GIBBS} draws. */
    public Simulation draws(int count) {
        return with(copy -> copy.draws = count);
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
        return isTrue(hypothesis);
    }

    /** Whether they satisfy any other. */
    public boolean isTrue(Hypothesis other) {
        return Constraints.areMet(other.cases(population.variables()), population.correlations(0), 1e-12);
    }

    /** Applies every estimator to the same data. Each replication has its own random stream. */
    public List<Performance> run(List<Contender> estimators, int reps, long seed) {
        if (reps < 2 || reps > MAX_REPS) {
            throw new AnalysisException(
                    Setting.REPLICATIONS.with(reps) + " is out of range",
                    "Choose from 2 to " + MAX_REPS + " replications, such as 10000.");
        }
        requireUsable(estimators, seed);
        return new Replications(this, estimators, seed).run(reps);
    }

    private void requireUsable(List<Contender> estimators, long seed) {
        if (estimators.isEmpty() || EnumSet.copyOf(estimators).size() < estimators.size()) {
            throw new AnalysisException(
                    estimators.isEmpty() ? "the list of estimators is empty" : "an estimator is listed twice",
                    "Name each once, as in " + Setting.ESTIMATORS.with("mle", "fisher") + ".");
        }
        boolean free = hypothesis.equals(Hypothesis.UNRESTRICTED);
        if (free && estimators.contains(Contender.PAVA)) {
            throw new AnalysisException("pava needs a hypothesis", "Add one, as in where columns_decrease.");
        }
        if (!free && estimators.stream().noneMatch(Contender::isRestricted)) {
            throw new AnalysisException(
                    "none of the estimators uses the hypothesis",
                    "Add mle, normal, pava or gibbs, or leave out " + Setting.HYPOTHESIS + ".");
        }
        if (!free && interval == Interval.ADJUSTED) {
            throw new AnalysisException(
                    "adjusted intervals are for a fit without a hypothesis", "Choose another interval.");
        }
        // What fails on the true correlations themselves is a fault of the design, and is better told once.
        // Those have no scatter, which a sandwich needs for a test.
        Simulation untested = with(copy -> copy.tested = Optional.empty());
        for (Contender estimator : estimators) {
            try {
                Trial.of(estimator, population, untested, seed);
            } catch (AnalysisException fault) {
                throw new AnalysisException(
                        estimator.label() + " cannot be used in this design: " + fault.problem(),
                        "Change the design, or choose others with " + Setting.ESTIMATORS + ".");
            }
        }
    }
}
