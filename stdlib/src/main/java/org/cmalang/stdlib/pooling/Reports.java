package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The reports of one correlation: which studies of the set give it, with their r and N. */
final class Reports {
    final int[] studies;
    final double[] r;
    final double[] n;

    private Reports(int count) {
        studies = new int[count];
        r = new double[count];
        n = new double[count];
    }

    /** In pair order. */
    static Reports[] byPair(StudySet set) {
        Coverage coverage = set.coverage();
        Reports[] all = new Reports[set.pairCount()];
        for (int pair = 0; pair < all.length; pair++) {
            all[pair] = new Reports(coverage.studies(pair));
        }
        int[] filled = new int[all.length];
        for (int k = 0; k < set.size(); k++) {
            Execution.checkpoint();
            double[] r = set.correlations(k);
            for (int pair = 0; pair < r.length; pair++) {
                if (!Double.isNaN(r[pair])) {
                    int place = filled[pair]++;
                    all[pair].studies[place] = k;
                    all[pair].r[place] = r[pair];
                    all[pair].n[place] = set.study(k).n();
                }
            }
        }
        return all;
    }

    int count() {
        return studies.length;
    }

    /** The values that an estimator averages, with their sampling variances. */
    Effects effects(Estimator estimator, Design design) {
        double[] y = new double[count()];
        for (int i = 0; i < y.length; i++) {
            y[i] = switch (estimator) {
                case FISHER -> FisherZ.of(r[i]);
                case OLKIN_PRATT -> OlkinPratt.unbiased(r[i], n[i]);
                default -> r[i];
            };
        }
        double mean = Dense.dot(y, shares());
        double[] v = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            v[i] = switch (estimator) {
                case FISHER -> 1 / (n[i] - 3);
                case MAWA, JAWA -> unitVariance(r[i]) / n[i];
                default -> unitVariance(mean) / (n[i] - 1);
            };
        }
        return new Effects(y, v, design);
    }

    /** Each study's share of the subjects. */
    double[] shares() {
        double total = 0;
        for (double size : n) {
            total += size;
        }
        double[] shares = n.clone();
        Dense.scale(1 / total, shares, 0, shares.length);
        return shares;
    }

    private static double unitVariance(double rho) {
        double complement = (1 - rho) * (1 + rho);
        return complement * complement;
    }

    static void requireN(StudySet set, int least, String method) {
        List<String> small = new ArrayList<>();
        for (Study study : set.studies()) {
            if (study.n() < least) {
                small.add(study.name());
            }
        }
        if (!small.isEmpty()) {
            throw new AnalysisException(
                    method + " needs n of at least " + least + ", which "
                            + (small.size() == 1
                                    ? "study " + small.get(0) + " lacks"
                                    : "studies " + Words.list(small) + " lack"),
                    "Use mle, which is exact at any n, or choose the other studies with combine all except.");
        }
    }

    static void requireReplication(StudySet set, String purpose) {
        Coverage coverage = set.coverage();
        if (coverage.reportedCorrelations() == coverage.reportedPairs().length) {
            throw new AnalysisException(
                    purpose + " needs two or more studies of the same correlation, and "
                            + (set.size() == 1
                                    ? "there is only study " + set.study(0).name()
                                    : "no two of these share one"),
                    "Add studies, or widen the selection with combine.");
        }
    }
}
