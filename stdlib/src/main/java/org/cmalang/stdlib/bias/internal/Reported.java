package org.cmalang.stdlib.bias.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.mixed.internal.MixedModel;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Quantity;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/**
 * The reports of one correlation, on Fisher's z.
 *
 * @param studies the indices of those that report it
 * @param v the sampling variances
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Reported(int[] studies, double[] z, double[] v) {
    /** With fewer, nothing is left to test a line by. */
    private static final int LEAST_STUDIES = 3;

    /** {@code method} names what needs them, in messages. */
    public static Reported of(StudySet set, int pair, String method) {
        double[] r = correlations(set, pair);
        int[] studies =
                IntStream.range(0, r.length).filter(k -> !Double.isNaN(r[k])).toArray();
        requireThree(studies.length, method);
        for (int k : studies) {
            if (set.study(k).n() < 4) {
                throw new AnalysisException(
                        "Fisher's z needs n of at least 4, which study "
                                + set.study(k).name() + " lacks",
                        "Leave that study out.");
            }
        }
        return new Reported(
                studies,
                IntStream.of(studies).mapToDouble(k -> FisherZ.of(r[k])).toArray(),
                IntStream.of(studies)
                        .mapToDouble(k -> 1.0 / (set.study(k).n() - 3))
                        .toArray());
    }

    /** One correlation in every study, without the cost of reading the others. */
    private static double[] correlations(StudySet set, int pair) {
        int first = 0;
        while (first + 2 < set.variableCount() && Pairs.index(first + 1, first + 2, set.variableCount()) <= pair) {
            first++;
        }
        int second = first + 1 + pair - Pairs.index(first, first + 1, set.variableCount());
        double[] r = new double[set.size()];
        for (int k = 0; k < r.length; k++) {
            int[] at = set.positions(k);
            int i = Arrays.binarySearch(at, first);
            int j = Arrays.binarySearch(at, second);
            r[k] = i < 0 || j < 0 ? Double.NaN : set.study(k).r().get(i, j);
        }
        return r;
    }

    public static void requireThree(int studies, String method) {
        if (studies < LEAST_STUDIES) {
            throw new AnalysisException(
                    method + " needs three or more studies, not " + studies,
                    "Add studies; it has little power below ten.");
        }
    }

    public int count() {
        return z.length;
    }

    /** Refuses studies that all have one size. */
    void requireSizesDiffer(String method) {
        if (DoubleStream.of(v).distinct().count() == 1) {
            throw new AnalysisException(
                    method + " compares small studies with large ones, and these all have the same n",
                    "Add studies of other sizes.");
        }
    }

    /** The random-effects fit of some values by REML. */
    static LeastSquares pooled(double[] z, double[] v) {
        IndependentRows rows = new IndependentRows(z, v, new Design(z.length));
        return rows.at(rows.estimate(MixedModel.Method.REML));
    }

    /** The first coefficient of a fit, or another contrast, as a correlation. */
    static Parameters correlation(double z, Contrast contrast, Uncertainty uncertainty) {
        return new Parameters(List.of(new Quantity("rho", z, contrast)), Parameters.Scale.FISHER_Z, uncertainty);
    }
}
