package org.cmalang.stdlib.fit.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.QuadraticProgram;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/** Finds the maximum of a likelihood: EM for complete studies, finished by Newton's method where they have gaps. */
public final class Maximiser {
    /** Newton's method and standard errors hold a matrix of this size squared. It is that of 100 variables. */
    public static final int MAX_CORRELATIONS = 4950;

    /** Up to this many correlations, a few Newton steps are cheaper than EM's many on incomplete studies. */
    private static final int NEWTON_PAYS_UP_TO = 300;

    private static final int EM_STEPS_WITHOUT_NEWTON = 3000;
    private static final int EM_STEPS_WHEN_COMPLETE = 50;
    private static final int EM_STEPS_BEFORE_NEWTON = 6;

    /** Of a correlation in a step of EM, and of the log-likelihood in one of Newton's method. */
    private static final double EM_TOLERANCE = 1e-10;

    private static final double TOLERANCE = 1e-13;

    /** Weights of the barrier log |P|, which falls by a factor of 10 at a time. */
    private static final double FIRST_BARRIER = 100;

    private static final double WEAK_BARRIER = 5e-3;
    private static final double LAST_BARRIER = 1e-5;

    /** If log |P| falls by more than this while the barrier is weak, the maximum is at the edge. */
    private static final double FALL_AT_EDGE = 1.5;

    /** Constraints fit badly if they cost more log-likelihood than this for each subject. */
    private static final double BAD_FIT = 0.25;

    private static final int RESTARTS = 8;

    /** A restart must gain more than this to count as another maximum. */
    private static final double TIE = 1e-7;

    private Maximiser() {}

    /** The maximum without constraints. */
    public static Maximum free(StudySet studies, ReportedSurface objective) {
        return free(studies, objective, Optional.empty(), 1);
    }

    /**
     * The maximum without constraints.
     *
     * @param near reported correlations to start from
     * @param looseness how many times the usual error is allowed in the correlations
     */
    public static Maximum free(StudySet studies, ReportedSurface objective, Optional<double[]> near, double looseness) {
        boolean complete = studies.coverage().reportedCorrelations() == (long) studies.size() * studies.pairCount();
        boolean isNear = near.isPresent() && objective.moveTo(near.get());
        double[] start = isNear ? near.orElseThrow() : meanCorrelations(studies, objective);
        double tolerance = Math.max(TOLERANCE, Math.pow(looseness * EM_TOLERANCE, 2) * (double) studies.totalN());
        if (!objective.surface().allowsEm()) {
            return objective.hasCurvature()
                    ? settle(objective, List.of(), start, tolerance)
                    : new Maximum(start, Double.NaN, 0, Maximum.Outcome.FAILED);
        }
        Maximum em = new AcceleratedEm(objective)
                .run(objective.matrix(), emSteps(objective, complete, isNear), looseness * EM_TOLERANCE);
        if ((em.converged() && !objective.usesUnreported()) || !objective.hasCurvature()) {
            return em;
        }
        // EM may have crept towards the edge, from where Newton's method is slow to return.
        double[] from = complete || em.converged()
                ? em.point()
                : Dense.step(em.point(), 0.01, Dense.step(start, -1, em.point()));
        return settle(objective, List.of(), from, tolerance).after(em.iterations());
    }

    private static int emSteps(ReportedSurface objective, boolean complete, boolean isNear) {
        if (objective.dimension() > NEWTON_PAYS_UP_TO) {
            return EM_STEPS_WITHOUT_NEWTON;
        }
        if (complete) {
            return EM_STEPS_WHEN_COMPLETE;
        }
        return objective.usesUnreported() || isNear ? 0 : EM_STEPS_BEFORE_NEWTON;
    }

    /** The N-weighted means, shrunk towards 0 as far as it takes to make them possible together. */
    private static double[] meanCorrelations(StudySet studies, ReportedSurface objective) {
        Coverage coverage = studies.coverage();
        double[] means = new double[studies.pairCount()];
        for (int pair = 0; pair < means.length; pair++) {
            means[pair] = coverage.mean(pair);
        }
        double[] start = objective.reduce(means);
        if (!objective.moveTo(start)) {
            do {
                Dense.scale(0.9, start, 0, start.length);
            } while (!objective.moveTo(Dense.step(start, 0.05, start)));
            objective.moveTo(start);
        }
        return start;
    }

    /** Runs an ascent and, if that fails, approaches the maximum again from inside along a falling barrier. */
    public static Maximum from(ReportedSurface objective, List<Row> rows, Ascent ascent, double tolerance) {
        double[] start = ascent.point();
        if (ascent.climb(tolerance).converged()) {
            return new Maximum(ascent.point(), ascent.value(), ascent.steps(), Maximum.Outcome.INSIDE);
        }
        return Double.isFinite(ascent.value()) && objective.allCellsFit()
                ? alongBarrier(objective, rows, start, tolerance).after(ascent.steps())
                : new Maximum(start, ascent.value(), 0, Maximum.Outcome.FAILED);
    }

    /** Climbs on from the maximum of a surface that is all but the same. */
    public static Maximum finish(ReportedSurface objective, List<Row> rows, Maximum near) {
        return settle(objective, rows, near.point(), TOLERANCE).after(near.iterations());
    }

    /** Near the edge the steps of an ascent shrink even if it has not arrived, so there the barrier tests convergence. */
    private static Maximum settle(ReportedSurface objective, List<Row> rows, double[] start, double tolerance) {
        Maximum maximum = from(objective, rows, new Ascent(objective, rows, start), tolerance);
        return maximum.outcome() == Maximum.Outcome.INSIDE && objective.mayBeAtEdge(maximum.point())
                ? alongBarrier(objective, rows, start, tolerance).after(maximum.iterations())
                : maximum;
    }

    private static Maximum alongBarrier(ReportedSurface objective, List<Row> rows, double[] start, double tolerance) {
        int iterations = 0;
        boolean held = false;
        double early = Double.NaN;
        double clearance = Double.NaN;
        for (double weight = FIRST_BARRIER; weight > LAST_BARRIER / 2; weight /= 10) {
            objective.setBarrier(weight);
            Ascent next = new Ascent(objective, rows, start).climb(1e-6 * weight);
            iterations += next.steps();
            if (next.converged() || weight > WEAK_BARRIER) {
                held = next.converged();
                start = next.point();
                clearance = objective.moveTo(start)
                        ? Cholesky.of(objective.matrix()).orElseThrow().logDeterminant()
                        : Double.NaN;
                early = weight > WEAK_BARRIER ? clearance : early;
            }
        }
        objective.setBarrier(0);
        // At the edge, the smallest eigenvalue falls in step with the barrier.
        if (early - clearance > FALL_AT_EDGE) {
            return new Maximum(
                    start, objective.value(start), iterations, held ? Maximum.Outcome.AT_EDGE : Maximum.Outcome.FAILED);
        }
        Ascent last = new Ascent(objective, rows, start).climb(tolerance);
        return new Maximum(
                last.point(),
                last.value(),
                iterations + last.steps(),
                last.converged() ? Maximum.Outcome.INSIDE : Maximum.Outcome.FAILED);
    }

    /**
     * The maximum under constraints. Where they fit badly the likelihood can have several peaks, so more starts are tried.
     *
     * @param inside a positive definite point that satisfies them
     */
    public static Maximum constrained(StudySet studies, ReportedSurface objective, List<Row> rows, double[] inside) {
        Maximum free = free(studies, objective);
        double[] target = free.point();
        if (free.converged()
                && rows.stream().allMatch(row -> row.isEquality() ? row.slack(target) == 0 : row.slack(target) >= 0)) {
            return free;
        }
        double[][] metric = Dense.identity(target.length);
        if (Double.isFinite(objective.value(target))) {
            metric = Cholesky.of(objective.curvature()).map(Cholesky::inverse).orElse(metric);
        }
        Maximum best = fromNear(objective, rows, new QuadraticProgram(metric, rows, target), inside)
                .after(free.iterations());
        long smallestN = Arrays.stream(studies.coverage().reportedPairs())
                .mapToLong(studies.coverage()::subjects)
                .min()
                .orElseThrow();
        int restarts = !best.converged() || free.value() - best.value() > BAD_FIT * smallestN ? RESTARTS : 0;
        UniformRandomProvider random = RandomStreams.stream(0, 0);
        for (int restart = 0; restart < restarts; restart++) {
            Execution.report("constrained maximum", restart, restarts);
            double[] guess =
                    restart == 0 ? target : objective.reduce(randomCorrelations(studies.variableCount(), random));
            Maximum other =
                    fromNear(objective, rows, new QuadraticProgram(Dense.identity(guess.length), rows, guess), inside);
            if (other.converged() && (!best.converged() || other.value() > best.value() + TIE)) {
                best = other.after(best.iterations());
            }
        }
        return best;
    }

    /** Of rank two, so that the correlations are strong and the starts lie far apart. */
    private static double[] randomCorrelations(int p, UniformRandomProvider random) {
        double[][] points = new double[p][];
        Arrays.setAll(points, i -> random.doubles(2, -1, 1).toArray());
        return CorrelationMatrix.ofCovariance(Dense.multiply(points, Dense.transpose(points)))
                .pairs()
                .toArray();
    }

    /** Starts as near to a projection as leaves some room to the edge, on the way to it from a point inside. */
    private static Maximum fromNear(
            ReportedSurface objective, List<Row> rows, QuadraticProgram projection, double[] inside) {
        double[] way = projection.conflict().isEmpty()
                ? Dense.step(projection.solution(), -1, inside)
                : new double[inside.length];
        double share = 1;
        while (share > 1e-3 && !objective.moveTo(Dense.step(inside, 1.01 * share, way))) {
            share *= 0.95;
        }
        double[] start = Dense.step(inside, share > 1e-3 ? share : 0, way);
        return settle(objective, rows, start, TOLERANCE);
    }
}
