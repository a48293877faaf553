package org.cmalang.stdlib.pooling;

import org.cmalang.stdlib.design.internal.Replication;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.mixed.internal.CorrelatedRows;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.study.StudySet;

/** A weighted sum of squares that is about chi-square on {@code df} degrees of freedom if nothing differs. */
public record QTest(double statistic, int df) {
    /** Becker's (1992) test of homogeneity: the generalised sum of squares around {@link Estimator#JAWA}. */
    public static QTest becker(StudySet studies) {
        Replication.require(studies, "a test of homogeneity");
        return of(CorrelatedRows.aroundMeans(StudyBlocks.ofBecker(studies)));
    }

    /**
     * The test of homogeneity on Fisher's z, Σ (N - 3)(z - mean)². For a matrix it allows for the dependence among
     * the z of one study, evaluated at the mean correlations (Steiger 1980).
     */
    public static QTest fisher(StudySet studies) {
        Replication.require(studies, "a test of homogeneity");
        return of(CorrelatedRows.aroundMeans(StudyBlocks.ofFisherZ(studies)));
    }

    static QTest of(LeastSquares fit) {
        return new QTest(fit.sumOfSquares(), fit.df());
    }

    /** NaN without degrees of freedom. */
    public double p() {
        return df == 0 ? Double.NaN : Distributions.chiSquareTail(statistic, df);
    }
}
