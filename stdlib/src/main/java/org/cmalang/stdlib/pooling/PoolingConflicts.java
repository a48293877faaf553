package org.cmalang.stdlib.pooling;

import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.design.internal.ErrorModel;

/** The options of a {@link Pooling} that can each be set, but not together. */
final class PoolingConflicts {
    private PoolingConflicts() {}

    static void check(Pooling method) {
        ErrorModel errors = method.errors();
        Pooling.Tau tau = method.tau().orElse(null);
        if (method.isKnappHartung() && (errors.robust() || errors.cluster().isPresent() || tau == Pooling.Tau.HS)) {
            throw new AnalysisException(
                    Setting.TEST.with("knha") + " does not go with "
                            + (tau == Pooling.Tau.HS ? Setting.TAU.with("hs") : "robust errors or clusters"),
                    "Leave out " + Setting.TEST.with("knha") + ".");
        }
        if (errors.cluster().isEmpty() && method.within() > 0) {
            throw new AnalysisException(
                    Setting.WITHIN + " needs clusters",
                    "Add " + Setting.CLUSTER.with("label") + ", or another attribute.");
        }
        if (method.modelsClusters() && tau == Pooling.Tau.DL) {
            throw new AnalysisException(
                    Setting.TAU.with("dl") + " does not apply to three levels",
                    "Use " + Setting.TAU.with("reml") + " or " + Setting.TAU.with("ml") + ".");
        }
        if (errors.cluster().isPresent() && !errors.robust() && !method.modelsClusters()) {
            throw new AnalysisException(
                    "with the model's own errors, this estimator makes no use of clusters",
                    "Use " + Setting.ERRORS.with("robust") + ", or " + Setting.RANDOM_POOL.with("fisher")
                            + " for three levels.");
        }
    }
}
