package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.correction.internal.AttenuationFactors;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The reports of one correlation: which studies of the set give it, with their r and N. */
final class Reports {
    final int[] studies;
    final double[] r;
    final double[] n;

    /** The factor by which artefacts lower each r, and the squared coefficient of variation of one that is not known. */
    final double[] factors;

    private final double[] factorVariances;

    private Reports(int count) {
        studies = new int[count];
        r = new double[count];
        n = new double[count];
        factors = new double[count];
        factorVariances = new double[count];
    }

    /** In pair order. */
    static Reports[] byPair(StudySet set, Optional<AttenuationFactors> artefacts) {
        Coverage coverage = set.coverage();
        Reports[] all = new Reports[set.pairCount()];
        for (int pair = 0; pair < all.length; pair++) {
            all[pair] = new Reports(coverage.studies(pair));
        }
        int[] filled = new int[all.length];
        for (int k = 0; k < set.size(); k++) {
            Execution.checkpoint();
            double[] r = set.correlations(k);
            Vector factors = artefacts.isPresent() ? artefacts.get().of(k) : null;
            Vector variances = artefacts.isPresent() ? artefacts.get().relativeVariance(k) : null;
            for (int pair = 0; pair < r.length; pair++) {
                if (!Double.isNaN(r[pair])) {
                    int place = filled[pair]++;
                    all[pair].studies[place] = k;
                    all[pair].r[place] = r[pair];
                    all[pair].n[place] = set.study(k).n();
                    all[pair].factors[place] = factors == null ? 1 : factors.get(pair);
                    all[pair].factorVariances[place] = variances == null ? 0 : variances.get(pair);
                }
            }
        }
        return all;
    }

    int count() {
        return studies.length;
    }

    /** The values that an estimator averages, with their sampling variances. */
    IndependentRows rows(Estimator estimator, Design design) {
        Parameters.Scale scale =
                estimator == Estimator.FISHER ? Parameters.Scale.FISHER_Z : Parameters.Scale.CORRELATION;
        double[] observed = r.clone();
        if (estimator == Estimator.OLKIN_PRATT) {
            Arrays.setAll(observed, i -> OlkinPratt.unbiased(r[i], n[i]));
        }
        double mean = mean(observed, n);
        double[] y = new double[count()];
        Arrays.setAll(y, i -> observed[i] / factors[i]);
        double corrected = mean(y, weights());
        double[] v = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            double variance = estimator == Estimator.MAWA
                    ? scale.samplingVariance(r[i], (int) n[i] + 1)
                    : scale.samplingVariance(mean, (int) n[i]);
            v[i] = variance * Math.pow(correctionSlope(scale, r[i], factors[i]), 2)
                    + (factorVariances[i] == 0
                            ? 0
                            : factorVariances[i] * Math.pow(corrected / scale.slope(corrected), 2));
            y[i] = scale.of(y[i]);
        }
        return new IndependentRows(y, v, design);
    }

    /** How fast the corrected correlation moves with the observed one, both on a scale. */
    static double correctionSlope(Parameters.Scale scale, double r, double factor) {
        return factor == 1 ? 1 : scale.slope(r) / (factor * scale.slope(r / factor));
    }

    /** Those of Hunter and Schmidt: N A². */
    double[] weights() {
        double[] weights = new double[count()];
        Arrays.setAll(weights, i -> n[i] * factors[i] * factors[i]);
        return weights;
    }

    static double mean(double[] values, double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        return Dense.dot(values, weights) / total;
    }

    /** The weighted mean of the squared deviations from the weighted mean. */
    static double variance(double[] values, double[] weights) {
        double mean = mean(values, weights);
        return mean(
                DoubleStream.of(values)
                        .map(value -> (value - mean) * (value - mean))
                        .toArray(),
                weights);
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
                    "Use " + Setting.MLE + ", which is exact at any n, or choose the other studies with "
                            + Setting.STUDY_EXCLUSION + ".");
        }
    }
}
