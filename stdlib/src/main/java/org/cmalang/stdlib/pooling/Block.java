package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** One study in a joint fit: its values y, their sampling covariances v, and which pooled value each estimates. */
final class Block {
    /** The cells of all the studies' covariance matrices together, at 8 bytes each and held twice. */
    private static final long MAX_CELLS = 25_000_000;

    final String study;

    /** Places among the pairs that some study reports. */
    final int[] at;

    final double[] y;
    final double[][] v;

    private Block(String study, int[] at, double[] y, double[][] v) {
        this.study = study;
        this.at = at;
        this.y = y;
        this.v = v;
    }

    /** The correlations, with covariances divided by N - {@code lost}. */
    static List<Block> ofCorrelations(StudySet set, Pooling.At at, int lost) {
        return of(set, at, lost, false);
    }

    static List<Block> ofFisherZ(StudySet set) {
        Reports.requireN(set, 4, "Fisher's z");
        return of(set, Pooling.At.MEAN, 3, true);
    }

    private static List<Block> of(StudySet set, Pooling.At point, int lost, boolean z) {
        OlkinSiotani gamma = new OlkinSiotani(set, point);
        requireRoom(set);
        int[] reported = set.coverage().reportedPairs();
        List<Block> blocks = new ArrayList<>(set.size());
        for (int k = 0; k < set.size(); k++) {
            double[] r = set.correlations(k);
            int[] at = gamma.pairs(k);
            double[] y = new double[at.length];
            double[][] v = z ? gamma.correlations(k) : gamma.covariances(k);
            for (int a = 0; a < at.length; a++) {
                y[a] = z ? FisherZ.of(r[at[a]]) : r[at[a]];
                at[a] = Arrays.binarySearch(reported, at[a]);
                Dense.scale(1.0 / (set.study(k).n() - lost), v[a], 0, at.length);
            }
            blocks.add(new Block(set.study(k).name(), at, y, v));
        }
        return blocks;
    }

    /** Some of a set's blocks, with places among the pairs that they themselves report. */
    static List<Block> renumber(List<Block> some) {
        int[] reported = some.stream()
                .flatMapToInt(block -> Arrays.stream(block.at))
                .distinct()
                .sorted()
                .toArray();
        return some.stream()
                .map(block -> new Block(
                        block.study,
                        Arrays.stream(block.at)
                                .map(a -> Arrays.binarySearch(reported, a))
                                .toArray(),
                        block.y,
                        block.v))
                .toList();
    }

    private static void requireRoom(StudySet set) {
        long cells = 0;
        for (Study study : set.studies()) {
            long pairs = Pairs.count(study.size());
            cells += pairs * pairs;
        }
        if (cells > MAX_CELLS) {
            throw new AnalysisException(
                    "the covariance matrices of these studies have " + cells + " cells in all, and the limit is "
                            + MAX_CELLS,
                    "Keep fewer variables with combine all vars=[...], or use pool fisher or mle.");
        }
    }

    /** Adds a matrix over this study's correlations into one over all of them. */
    void addTo(double[][] total, double[][] part) {
        for (int a = 0; a < at.length; a++) {
            double[] row = total[at[a]];
            for (int b = 0; b < at.length; b++) {
                row[at[b]] += part[a][b];
            }
        }
    }

    double[] residuals(double[] mean) {
        double[] residuals = new double[at.length];
        for (int a = 0; a < at.length; a++) {
            residuals[a] = y[a] - mean[at[a]];
        }
        return residuals;
    }
}
