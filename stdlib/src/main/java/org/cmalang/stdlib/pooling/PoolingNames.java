package org.cmalang.stdlib.pooling;

import java.util.List;
import java.util.Set;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.text.internal.Words;

/** Names the model of a {@link Pooling}, for a reader and for the comparison of fits. */
record PoolingNames(Pooling method) {
    String description() {
        String name = method.estimator().description();
        return Character.toUpperCase(name.charAt(0))
                + name.substring(1)
                + (method.estimator() == Estimator.GLS && isOnZ() ? " on Fisher's z" : "")
                + (method.tau().isEmpty()
                        ? ", common effect"
                        : method.modelsClusters() ? ", random effects on three levels" : ", random effects")
                + (method.between() == Pooling.Between.UNSTRUCTURED ? " that covary" : "")
                + correction()
                + (method.errors().robust() ? ", robust errors" : "");
    }

    /** The normal likelihood, which depends on the values that are pooled and on their covariances. */
    String likelihood() {
        Estimator estimator = method.estimator();
        return "the large-sample likelihood of " + (isOnZ() ? "Fisher's z" : "r")
                + (estimator == Estimator.FISHER || (estimator == Estimator.GLS && method.at() == Pooling.At.MEAN)
                        ? ""
                        : " with the variances of " + estimator.label())
                + correction()
                + (method.within() == 0 ? "" : ", with errors that correlate " + Words.correlation(method.within()));
    }

    /** The kinds of variance between studies, of which there are so many in all. */
    Criterion.Variances variances(int count) {
        String more = method.modelsClusters()
                ? "by " + method.errors().cluster().orElseThrow()
                : method.between().name();
        return method.tau()
                .map(tau -> new Criterion.Variances(
                        Set.copyOf(List.of(Pooling.Between.DIAGONAL.name(), more)), count, tau == Pooling.Tau.REML))
                .orElse(Criterion.Variances.NONE);
    }

    private boolean isOnZ() {
        return method.scale() == Parameters.Scale.FISHER_Z;
    }

    private String correction() {
        return method.correction().isNone()
                ? ""
                : ", corrected for " + method.correction().description();
    }
}
