package org.cmalang.stdlib.pooling;

import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.design.internal.ErrorModel;

/** The options of a {@link Pooling} that can each be set, but not together. */
final class PoolingConflicts {
    private PoolingConflicts() {}

    static void check(Pooling method) {
        ErrorModel errors = method.errors();
        Pooling.Tau tau = method.tau().orElse(null);
        if (method.isKnappHartung() && (errors.robust() || errors.cluster().isPresent() || tau == Pooling.Tau.HS)) {
            throw new AnalysisException(
                    "test=knha does not go with " + (tau == Pooling.Tau.HS ? "tau=hs" : "robust errors or clusters"),
                    "Leave out test=knha.");
        }
        if (errors.cluster().isEmpty() && method.within() > 0) {
            throw new AnalysisException("within= needs clusters", "Add cluster=label, or another attribute.");
        }
        if (method.modelsClusters() && tau == Pooling.Tau.DL) {
            throw new AnalysisException("tau=dl does not apply to three levels", "Use tau=reml or tau=ml.");
        }
        if (errors.cluster().isPresent() && !errors.robust() && !method.modelsClusters()) {
            throw new AnalysisException(
                    "with the model's own errors, this estimator makes no use of clusters",
                    "Use se=robust, or pool fisher effects=random for three levels.");
        }
    }
}
