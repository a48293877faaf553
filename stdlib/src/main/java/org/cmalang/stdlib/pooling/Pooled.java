package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.LinearModeration;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** A pooled correlation matrix. Vectors are in pair order, with NaN for a correlation that no study reports. */
public final class Pooled implements FittedModel {
    private final Pooling method;
    private final StudySet studies;
    private final PoolingFit fit;

    /** For each pair, its place among the reported ones, or -1. */
    private final List<Integer> places;

    private final Parameters implied;
    private final Optional<Moderation> moderation;
    private final Optional<Heterogeneity> heterogeneity;
    private final List<PooledCorrelation> correlations;

    Pooled(Pooling method, StudySet studies, PoolingFit fit) {
        this.method = method;
        this.studies = studies;
        this.fit = fit;
        int[] reported = studies.coverage().reportedPairs();
        places = IntStream.range(0, studies.pairCount())
                .mapToObj(pair -> Math.max(-1, Arrays.binarySearch(reported, pair)))
                .toList();
        Moderation linear = new LinearModeration(
                method.moderators(),
                studies,
                fit.margins().stream().map(IndependentRows::design).toList(),
                fit.beta(),
                method.scale(),
                fit.uncertainty(),
                a -> LinearModeration.explained(fit.tau2(a), fit.totalTau2(a)));
        implied = linear.at(Map.of());
        moderation = method.moderators().isEmpty() ? Optional.empty() : Optional.of(linear);
        heterogeneity = method.tau().map(tau -> PooledHeterogeneity.of(fit, method.scale(), places));
        Vector se = implied.se();
        List<Interval> intervals = implied.intervals(method.level());
        correlations = IntStream.range(0, places.size())
                .mapToObj(pair -> places.get(pair) < 0
                        ? PooledCorrelation.UNREPORTED
                        : describe(pair, se.get(pair), intervals.get(pair)))
                .toList();
    }

    private PooledCorrelation describe(int pair, double se, Interval interval) {
        double tau2 = fit.tau2(places.get(pair));
        Interval prediction = heterogeneity
                .map(varying -> varying.prediction(implied, pair, method.level()))
                .orElse(new Interval(Double.NaN, Double.NaN));
        QTest q = fit.q(places.get(pair));
        double i2 = heterogeneity
                .map(varying -> varying.i2(pair, tau2))
                .orElse(q.df() == 0 ? Double.NaN : Math.max(0, 1 - q.df() / q.statistic()));
        return new PooledCorrelation(
                implied.estimate(pair),
                se,
                interval.lower(),
                interval.upper(),
                tau2,
                prediction.lower(),
                prediction.upper(),
                q,
                i2);
    }

    public Pooling method() {
        return method;
    }

    @Override
    public Model model() {
        return method;
    }

    @Override
    public Parameters implied() {
        return implied;
    }

    @Override
    public Optional<Heterogeneity> heterogeneity() {
        return heterogeneity;
    }

    @Override
    @Internal
    public Optional<Moderation> moderation() {
        return moderation;
    }

    @Override
    public Vector shares(int pair) {
        if (!(fit instanceof MarginalPooling marginal) || places.get(pair) < 0) {
            return FittedModel.super.shares(pair);
        }
        PairFit own = marginal.pair(places.get(pair));
        double[] weights = own.fit.rowWeights(Contrast.of(0, 1));
        return Vector.generate(studies.size(), k -> {
            int row = Arrays.binarySearch(own.reports.studies, k);
            return row < 0 ? 0 : weights[row];
        });
    }

    @Override
    @Internal
    public Optional<Criterion> criterion() {
        PoolingNames names = new PoolingNames(method);
        return fit.whole()
                .filter(whole -> !method.tau().equals(Optional.of(Pooling.Tau.DL)))
                .map(whole -> new Criterion(
                        names.likelihood(),
                        whole.loglik(false),
                        whole.loglik(true),
                        fit.beta().length,
                        false,
                        names.variances(fit.varianceParameters()),
                        other -> other.moderation()
                                .map(own -> !own.byPair().isEmpty())
                                .orElse(true)));
    }

    @Override
    @Internal
    public Optional<IntFunction<Vector>> attenuation() {
        return method.factors(studies).map(factors -> factors::of);
    }

    /** For each pair, if the correlations were pooled one at a time. */
    @Internal
    public List<ClassicalSummary> classicalSummaries() {
        return places.stream()
                .map(a -> a >= 0 && fit instanceof MarginalPooling marginal
                        ? ClassicalSummary.of(marginal.pair(a))
                        : ClassicalSummary.UNREPORTED)
                .toList();
    }

    @Override
    public StudySet studies() {
        return studies;
    }

    public List<PooledCorrelation> correlations() {
        return correlations;
    }

    /** With moderators, the fitted correlations at the moderators' means. It need not be positive definite. */
    public CorrelationMatrix rho() {
        return CorrelationMatrix.of(each(PooledCorrelation::rho).toArray());
    }

    public Vector se() {
        return each(PooledCorrelation::se);
    }

    public Vector lower() {
        return each(PooledCorrelation::lower);
    }

    public Vector upper() {
        return each(PooledCorrelation::upper);
    }

    /** Any figure of every correlation, as in {@code each(PooledCorrelation::tau2)}. */
    public Vector each(ToDoubleFunction<PooledCorrelation> figure) {
        return Vector.generate(correlations.size(), pair -> figure.applyAsDouble(correlations.get(pair)));
    }

    /**
     * The joint Q of a {@linkplain Estimator#isJoint joint} estimator. Otherwise it is the sum over the correlations,
     * which is not chi-square when they come from the same samples: {@link QTest#fisher} allows for that.
     */
    public QTest q() {
        return fit.q();
    }

    /** One for each reported correlation, or none without moderators. */
    public List<MetaRegression> regressions() {
        List<MetaRegression> regressions = new ArrayList<>();
        for (Moderation.PairRegression each : moderation.map(Moderation::byPair).orElse(List.of())) {
            TestResult test = each.test();
            regressions.add(new MetaRegression(
                    each.pair(),
                    Coefficient.each(each.coefficients(), method.level()),
                    new QTest(test.statistic() * (test.isF() ? test.df() : 1), (int) test.df()),
                    test.p(),
                    each.r2()));
        }
        return List.copyOf(regressions);
    }

    /** Whether there are few enough variables for {@link #vcov}. */
    public boolean hasVcov() {
        return studies.variableCount() <= OlkinSiotani.MAX_VARIABLES;
    }

    /** The covariances of the pooled correlations, computed on each call. */
    public Matrix vcov() {
        OlkinSiotani.requireSize(studies);
        return implied.vcov();
    }

    /** The covariances of the true correlations between studies, if they are {@link Pooling.Between#UNSTRUCTURED}. */
    public Optional<Matrix> between() {
        return fit instanceof JointPooling joint ? joint.between() : Optional.empty();
    }

    /** Whether {@link #between} is on its boundary: some combination of the correlations does not vary at all. */
    public boolean isBetweenSingular() {
        return new PooledDoubts(this).isBetweenSingular();
    }

    @Override
    public List<String> warnings() {
        return new PooledDoubts(this).warnings();
    }

    /** Those of the warnings that also hold where the matrix is given a structure. */
    @Internal
    public List<String> modelWarnings() {
        List<String> warnings = new ArrayList<>(fit.warnings());
        method.factors(studies).ifPresent(factors -> warnings.addAll(factors.warnings()));
        return warnings;
    }

    /** The names of the correlations whose variance between studies is estimated at its boundary, 0. */
    public List<String> onBoundary() {
        return new PooledDoubts(this).labels(c -> c.tau2() == 0);
    }

    /** Why the estimate is no correlation matrix, if it is none. */
    public Optional<String> impossibility() {
        return new PooledDoubts(this).impossibility();
    }
}
