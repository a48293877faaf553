package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.text.internal.Words;

/** Finds where a pooled matrix is impossible, on a boundary, or less sure than it looks. */
record PooledDoubts(Pooled fit) {
    /** Of a correlation matrix that a search has only approached. */
    private static final double ZERO_EIGENVALUE = 1e-7;

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(fit.studies().coverage().warnings());
        impossibility().ifPresent(why -> warnings.add(why + "; " + Setting.MLE + " always gives a valid matrix"));
        if (fit.method().tau().isPresent()) {
            List<String> lone = labels(c -> !Double.isNaN(c.rho()) && c.q().df() == 0);
            if (!lone.isEmpty()) {
                warnings.add("only one study reports " + Words.list(lone)
                        + ", so tau² is NA there and the interval leaves out the variance between studies");
            }
        }
        warnings.addAll(fit.modelWarnings());
        List<String> cut = labels(c -> c.lower() == -1 || c.upper() == 1);
        if (!cut.isEmpty() && fit.method().scale() != Parameters.Scale.FISHER_Z) {
            warnings.add("the interval of " + Words.list(cut)
                    + " is cut at -1 or 1, so its normal approximation is poor; prefer " + Setting.POOL.with("fisher")
                    + " or " + Setting.MLE);
        }
        return warnings;
    }

    Optional<String> impossibility() {
        List<String> outside = labels(c -> Math.abs(c.rho()) >= 1);
        if (!outside.isEmpty()) {
            return Optional.of(
                    "the estimate of " + Words.list(outside) + " is not between -1 and 1, so it is no correlation");
        }
        return Completion.isPossible(fit.rho().toArray())
                ? Optional.empty()
                : Optional.of("the pooled correlations are impossible together (not positive definite)");
    }

    boolean isBetweenSingular() {
        int[] varying = IntStream.range(0, fit.correlations().size())
                .filter(pair -> fit.correlations().get(pair).tau2() > 0)
                .toArray();
        Optional<Matrix> between = fit.between();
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

    List<String> labels(Predicate<PooledCorrelation> chosen) {
        List<String> labels = new ArrayList<>();
        List<String> all = List.of();
        for (int pair = 0; pair < fit.correlations().size(); pair++) {
            if (chosen.test(fit.correlations().get(pair))) {
                all = all.isEmpty() ? fit.studies().pairLabels() : all;
                labels.add(all.get(pair));
            }
        }
        return labels;
    }
}
