package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.correction.internal.AttenuationFactors;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.mixed.internal.RowBlock;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** The correlations of each study with their large-sample covariances, as the blocks of a joint fit. */
final class StudyBlocks {
    /** The cells of all the studies' covariance matrices together, at 8 bytes each and held twice. */
    private static final long MAX_CELLS = 25_000_000;

    private StudyBlocks() {}

    /** Becker's (1992): each study's own covariances, divided by N. */
    static List<RowBlock> ofBecker(StudySet set) {
        return of(Pooling.by(Estimator.JAWA), set, new Design(set.size()));
    }

    static List<RowBlock> ofFisherZ(StudySet set) {
        return of(Pooling.by(Estimator.GLS).onFisherZ(), set, new Design(set.size()));
    }

    static List<RowBlock> of(Pooling method, StudySet set, Design design) {
        boolean z = method.scale() == Parameters.Scale.FISHER_Z;
        if (z) {
            Reports.requireN(set, 4, "Fisher's z");
        }
        OlkinSiotani.requireSize(set);
        requireRoom(set);
        OlkinSiotani gamma = new OlkinSiotani(set, method.at());
        Optional<AttenuationFactors> factors = method.factors(set);
        int lost = z ? 3 : method.estimator() == Estimator.JAWA ? 0 : 1;
        int[] reported = set.coverage().reportedPairs();
        List<RowBlock> blocks = new ArrayList<>(set.size());
        for (int k = 0; k < set.size(); k++) {
            int[] pairs = gamma.pairs(k);
            double[] y = Dense.select(set.correlations(k), pairs);
            double[][] v = z ? gamma.correlations(k, pairs) : gamma.covariances(k, pairs);
            double[] slopes = new double[y.length];
            double[] attenuation =
                    factors.isPresent() ? Dense.select(factors.get().of(k).toArray(), pairs) : new double[0];
            for (int a = 0; a < y.length; a++) {
                double factor = factors.isPresent() ? attenuation[a] : 1;
                slopes[a] = Reports.correctionSlope(method.scale(), y[a], factor);
                y[a] = method.scale().of(y[a] / factor);
            }
            int[] outcomes = IntStream.of(pairs)
                    .map(pair -> Arrays.binarySearch(reported, pair))
                    .toArray();
            List<Contrast> x = new ArrayList<>();
            for (int a = 0; a < y.length; a++) {
                x.add(Contrast.from(outcomes[a] * design.columns(), design.row(k)));
                for (int b = 0; b < y.length; b++) {
                    v[a][b] *= slopes[a] * slopes[b] / (set.study(k).n() - lost);
                }
            }
            int[] sources = new int[y.length];
            Arrays.fill(sources, k);
            blocks.add(new RowBlock("study " + set.study(k).name(), sources, outcomes, x, y, v));
        }
        return blocks;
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
                    "Keep fewer variables with " + Setting.VARIABLE_SELECTION + ", or use "
                            + Setting.POOL.with("fisher") + " or " + Setting.MLE + ".");
        }
    }
}
