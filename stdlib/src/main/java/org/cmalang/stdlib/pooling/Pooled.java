package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** A pooled correlation matrix. Vectors are in pair order, with NaN for a correlation that no study reports. */
public final class Pooled {
    /** Of a correlation matrix that a search has only approached. */
    private static final double ZERO_EIGENVALUE = 1e-7;

    private final Pooling method;
    private final StudySet studies;
    private final List<PooledCorrelation> correlations;
    private final QTest q;
    private final List<MetaRegression> regressions;
    private final Supplier<Matrix> vcov;
    private final Optional<Matrix> between;

    Pooled(
            Pooling method,
            StudySet studies,
            List<PooledCorrelation> correlations,
            QTest q,
            List<MetaRegression> regressions,
            Supplier<Matrix> vcov,
            Optional<Matrix> between) {
        this.between = between;
        this.method = method;
        this.studies = studies;
        this.correlations = List.copyOf(correlations);
        this.q = q;
        this.regressions = List.copyOf(regressions);
        this.vcov = vcov;
    }

    public Pooling method() {
        return method;
    }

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
        return q;
    }

    /** One for each reported correlation, or none without moderators. */
    public List<MetaRegression> regressions() {
        return regressions;
    }

    /** Whether there are few enough variables for {@link #vcov}. */
    public boolean hasVcov() {
        return studies.variableCount() <= OlkinSiotani.MAX_VARIABLES;
    }

    /** The covariances of the pooled correlations, computed on each call. */
    public Matrix vcov() {
        return vcov.get();
    }

    /** The covariances of the true correlations between studies, if they are {@link Pooling.Between#UNSTRUCTURED}. */
    public Optional<Matrix> between() {
        return between;
    }

    /** Whether {@link #between} is on its boundary: some combination of the correlations does not vary at all. */
    public boolean isBetweenSingular() {
        int[] varying = IntStream.range(0, correlations.size())
                .filter(pair -> correlations.get(pair).tau2() > 0)
                .toArray();
        if (between.isEmpty() || varying.length < 2) {
            return false;
        }
        double[][] shrunk = CorrelationMatrix.ofCovariance(
                        Dense.select(between.get().toArray(), varying))
                .toArray();
        for (int a = 0; a < shrunk.length; a++) {
            shrunk[a][a] -= ZERO_EIGENVALUE;
        }
        return Cholesky.of(shrunk).isEmpty();
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(studies.coverage().warnings());
        impossibility().ifPresent(why -> warnings.add(why + "; mle always gives a valid matrix"));
        if (method.tau().isPresent()) {
            List<String> lone = labels(c -> !Double.isNaN(c.rho()) && c.q().df() == 0);
            if (!lone.isEmpty()) {
                warnings.add("only one study reports " + Words.list(lone)
                        + ", so tau² is NA there and the interval leaves out the variance between studies");
            }
        }
        if (method.between() == Pooling.Between.UNSTRUCTURED
                && q.df() < Pairs.count(labels(c -> c.q().df() > 0).size() + 1)) {
            warnings.add(
                    "between=unstructured has more parameters than the studies have degrees of freedom, so they are poorly determined; prefer between=diagonal");
        }
        List<String> cut = labels(c -> c.lower() == -1 || c.upper() == 1);
        if (!cut.isEmpty() && method.estimator() != Estimator.FISHER) {
            warnings.add("the interval of " + Words.list(cut)
                    + " is cut at -1 or 1, so its normal approximation is poor; prefer pool fisher or mle");
        }
        return warnings;
    }

    /** The names of the correlations whose variance between studies is estimated at its boundary, 0. */
    public List<String> onBoundary() {
        return labels(c -> c.tau2() == 0);
    }

    /** Why the estimate is no correlation matrix, if it is none. */
    public Optional<String> impossibility() {
        List<String> outside = labels(c -> Math.abs(c.rho()) >= 1);
        if (!outside.isEmpty()) {
            return Optional.of(
                    "the estimate of " + Words.list(outside) + " is not between -1 and 1, so it is no correlation");
        }
        CorrelationMatrix rho = rho();
        return (rho.isComplete()
                        ? rho.isPositiveDefinite()
                        : Completion.of(rho.toArray()).isPresent())
                ? Optional.empty()
                : Optional.of("the pooled correlations are impossible together (not positive definite)");
    }

    private List<String> labels(Predicate<PooledCorrelation> chosen) {
        List<String> labels = new ArrayList<>();
        List<String> all = List.of();
        for (int pair = 0; pair < correlations.size(); pair++) {
            if (chosen.test(correlations.get(pair))) {
                all = all.isEmpty() ? studies.pairLabels() : all;
                labels.add(all.get(pair));
            }
        }
        return labels;
    }
}
