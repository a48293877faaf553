package org.cmalang.stdlib.inference.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.linear.internal.SemiDefinite;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.QuadraticProgram;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.randomeffects.internal.LargeSampleTerms;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.WaldDistribution;

/** Inference from a fit's estimates and their covariance, each on its own scale. */
public record WaldInference(FittedModel fit) implements Inference {
    private static final int MAX_STEPS = 200;

    /** In standard errors. */
    private static final double ACCURACY = 1e-9;

    /** Beyond this many estimates, those that a hypothesis does not name are not moved along with those that it does. */
    private static final int MOST_MOVED = 1225;

    @Override
    public boolean profiles() {
        return false;
    }

    @Override
    public List<Interval> intervals(double level) {
        return fit.intervals(level);
    }

    @Override
    public Restrictions restrict(Hypothesis hypothesis) {
        Quantities quantities = Quantities.of(fit, hypothesis);
        return new Restrictions(quantities, false, constraints -> nearest(quantities, constraints));
    }

    /** The nearest point in Mahalanobis's distance. On Fisher's z the constraints are curved, so they are made linear in turn. */
    private static Restrictions.Best nearest(Quantities quantities, List<LinearConstraint> constraints) {
        int[] involved = quantities.involved();
        Parameters some = quantities.all().select(involved);
        double[][] covariance =
                some.scaledCovariance(IntStream.range(0, involved.length).toArray());
        double[] estimate =
                IntStream.range(0, involved.length).mapToDouble(some::scaled).toArray();
        SemiDefinite metric = new SemiDefinite(covariance);
        double[] point = estimate;
        for (int step = 0; step < MAX_STEPS; step++) {
            QuadraticProgram nearest =
                    new QuadraticProgram(covariance, linearise(constraints, some, involved, point), estimate);
            if (!nearest.conflict().isEmpty()) {
                throw some.isRobust()
                                && metric.rank()
                                        < quantities.independent(constraints).size()
                        ? tooFewClusters(quantities.independent(constraints).size())
                        : new AnalysisException(
                                "the model of this fit cannot satisfy "
                                        + constraints
                                                .get(nearest.conflict().get(0))
                                                .label(),
                                "Test it on a fit that leaves it free.");
            }
            double[] move = Dense.step(nearest.solution(), -1, point);
            point = Dense.step(point, Math.min(step < 20 ? 1 : 0.5, 1 / Dense.maxAbs(move)), move);
            if (metric.quadraticForm(move) < ACCURACY * ACCURACY * Math.max(1, metric.quadraticForm(point))) {
                double[] shift = Dense.step(point, -1, estimate);
                return new Restrictions.Best(
                        moveAll(quantities.all(), involved, metric, shift), metric.quadraticForm(shift));
            }
        }
        throw new AnalysisException(
                "the search for the estimate under the hypothesis did not converge", "Check its numbers.");
    }

    private static List<Row> linearise(
            List<LinearConstraint> constraints, Parameters some, int[] involved, double[] point) {
        List<Row> rows = new ArrayList<>();
        for (LinearConstraint constraint : constraints) {
            double[] normal = Dense.select(constraint.coefficients().toArray(), involved);
            double bound = constraint.bound();
            for (int i = 0; i < normal.length; i++) {
                double value = some.scale(i).back(point[i]);
                bound -= normal[i] * (value - some.scale(i).slope(value) * point[i]);
                normal[i] *= some.scale(i).slope(value);
            }
            rows.add(new Row(normal, bound, Constraints.isEquality(constraint)));
        }
        return rows;
    }

    /** The other estimates follow by their regression on those that were shifted. */
    private static Vector moveAll(Parameters all, int[] involved, SemiDefinite metric, double[] shift) {
        double[][] covariance = all.size() > MOST_MOVED
                ? new double[0][]
                : all.scaledCovariance(IntStream.range(0, all.size()).toArray());
        double[] whitened = metric.whiten(shift);
        return Vector.generate(all.size(), i -> {
            int place = Arrays.binarySearch(involved, i);
            double change = place >= 0
                    ? shift[place]
                    : covariance.length == 0
                            ? Double.NaN
                            : Dense.dot(metric.whiten(Dense.select(covariance[i], involved)), whitened);
            return all.scale(i).back(all.scaled(i) + change);
        });
    }

    @Override
    public Fit jointLikelihood(double level) {
        Parameters implied = fit.implied();
        StudySet studies = fit.studies();
        int[] reported = studies.coverage().reportedPairs();
        double[][] covariance = implied.scaledCovariance(reported);
        int directions = implied.directions(reported);
        if (directions < reported.length) {
            throw new AnalysisException(
                    directions == 0
                            ? "this fit has no standard errors, so it has no region"
                            : "the model of this fit lets its " + reported.length + " correlations vary in only "
                                    + Words.count(directions, "direction", "directions")
                                    + ", so they have no joint region",
                    "Give a fit of a free matrix, or ask for intervals.");
        }
        WaldDistribution distribution = implied.uncertainty()
                .distribution(IntStream.of(reported).mapToObj(implied::contrast).toList());
        double widening = distribution.quantile(level, directions) / Distributions.chiSquareQuantile(level, directions);
        if (Double.isNaN(widening) || new SemiDefinite(covariance).rank() < directions) {
            throw tooFewClusters(directions);
        }
        Stream.of(covariance).forEach(row -> Dense.scale(widening, row, 0, row.length));
        double[] rho = Dense.select(implied.estimates().toArray(), reported);
        Likelihood likelihood = LargeSampleTerms.around(
                studies,
                implied.scale(0),
                reported,
                IntStream.of(reported).mapToDouble(implied::scaled).toArray(),
                covariance);
        if (!likelihood.objective().moveTo(rho)) {
            throw new AnalysisException(
                    "the correlations of this fit are impossible together (not positive definite), so they have no joint region",
                    "Give a fit by maximum likelihood, which is always a valid matrix.");
        }
        return Mle.fitNear(likelihood, rho);
    }

    static AnalysisException tooFewClusters(int contrasts) {
        return new AnalysisException(
                "there are too few studies or clusters for robust errors on " + contrasts + " quantities at once",
                "Ask about fewer, or make the fit with " + Setting.ERRORS.with("model") + ".");
    }
}
