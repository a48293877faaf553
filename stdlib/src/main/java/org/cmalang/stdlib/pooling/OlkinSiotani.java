package org.cmalang.stdlib.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/**
 * The large-sample covariances of the correlations that a study reports, times its sample size: Olkin and Siotani
 * (1976). They also depend on cells that the study may not report. Those take the mean of the other studies where
 * that keeps its matrix positive definite, and otherwise the values that leave it farthest from singular.
 */
final class OlkinSiotani {
    /** A study's covariance matrix has about p⁴/4 cells. */
    static final int MAX_VARIABLES = 50;

    private final StudySet set;
    private final Pooling.At at;
    private final Coverage coverage;
    private final List<Pairs.Pair> allPairs;

    static void requireSize(StudySet set) {
        if (set.variableCount() > MAX_VARIABLES) {
            throw new AnalysisException(
                    "the covariances among correlations are computed for up to " + MAX_VARIABLES + " variables, not "
                            + set.variableCount(),
                    "Keep fewer with " + Setting.VARIABLE_SELECTION + ", or use " + Setting.POOL.with("fisher") + ".");
        }
    }

    OlkinSiotani(StudySet set, Pooling.At at) {
        this.set = set;
        this.at = at;
        this.coverage = set.coverage();
        this.allPairs = Pairs.all(set.variableCount());
    }

    /** The pairs that study k reports, which are the rows of its covariance matrix. */
    int[] pairs(int k) {
        double[] r = set.correlations(k);
        int[] pairs = new int[r.length];
        int count = 0;
        for (int pair = 0; pair < r.length; pair++) {
            if (!Double.isNaN(r[pair])) {
                pairs[count++] = pair;
            }
        }
        return Arrays.copyOf(pairs, count);
    }

    /** Of some pairs that study k reports. */
    double[][] covariances(int k, int[] pairs) {
        double[][] rho = at == Pooling.At.SAMPLE ? sample(k) : mean(k);
        int[] positions = set.positions(k);
        List<Pairs.Pair> reported = IntStream.of(pairs)
                .mapToObj(allPairs::get)
                .map(pair -> new Pairs.Pair(
                        Arrays.binarySearch(positions, pair.first()), Arrays.binarySearch(positions, pair.second())))
                .toList();
        double[][] gamma = new double[reported.size()][reported.size()];
        Execution.checkpoint();
        for (int a = 0; a < gamma.length; a++) {
            for (int b = a; b < gamma.length; b++) {
                gamma[a][b] = covariance(rho, reported.get(a), reported.get(b));
                gamma[b][a] = gamma[a][b];
            }
        }
        return gamma;
    }

    /** The covariances scaled to a unit diagonal, which are also those of Fisher's z. */
    double[][] correlations(int k, int[] pairs) {
        return CorrelationMatrix.ofCovariance(covariances(k, pairs)).toArray();
    }

    /** In the form of Steiger (1980), whose factors do not cancel as correlations near 1. */
    private static double covariance(double[][] r, Pairs.Pair one, Pairs.Pair other) {
        int i = one.first();
        int j = one.second();
        int k = other.first();
        int l = other.second();
        return ((r[i][k] - r[i][j] * r[j][k]) * (r[j][l] - r[j][k] * r[k][l])
                        + (r[i][l] - r[i][k] * r[k][l]) * (r[j][k] - r[i][j] * r[i][k])
                        + (r[i][k] - r[i][l] * r[k][l]) * (r[j][l] - r[i][j] * r[i][l])
                        + (r[i][l] - r[i][j] * r[j][l]) * (r[j][k] - r[j][l] * r[k][l]))
                / 2;
    }

    private double[][] sample(int k) {
        CorrelationMatrix own = set.study(k).r();
        if (own.isComplete()) {
            return own.toArray();
        }
        return Completion.of(withMeans(k, true))
                .or(() -> Completion.of(own.toArray()))
                .orElseThrow();
    }

    private double[][] mean(int k) {
        double[][] mean = withMeans(k, false);
        if (Cholesky.of(mean).isPresent()) {
            return mean;
        }
        return Completion.of(mean)
                .orElseThrow(() -> new AnalysisException(
                        "the mean correlations among the variables of study "
                                + set.study(k).name()
                                + " are impossible together (not positive definite), so they give no sampling covariances",
                        "They come from different studies that disagree. Use each study's own, with "
                                + Setting.POOL.with("gls") + " " + Setting.AT.with("sample") + " or "
                                + Setting.HOMOGENEITY + " " + Setting.TEST.with("gls") + ", or use " + Setting.MLE
                                + "."));
    }

    /** The matrix of study k with the means in its gaps, or throughout. It is NaN where no study reports a cell. */
    private double[][] withMeans(int k, boolean gapsOnly) {
        double[][] rho = set.study(k).r().toArray();
        int[] positions = set.positions(k);
        for (int i = 0; i < rho.length; i++) {
            for (int j = 0; j < rho.length; j++) {
                if (i != j && (!gapsOnly || Double.isNaN(rho[i][j]))) {
                    rho[i][j] = coverage.mean(Pairs.index(positions[i], positions[j], set.variableCount()));
                }
            }
        }
        return rho;
    }
}
