package org.cmalang.stdlib.equicorrelation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.Brent;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/**
 * The likelihood-ratio test of the equicorrelation structure against any covariance matrix. With standard deviations it
 * is Wilks's test of equal variances and equal correlations, with Box's small-sample factor. Without them it tests equal
 * correlations alone, with Bartlett's factor.
 */
public record StructureTest(double statistic, long df) {
    private static final double ACCURACY = 1e-8;

    /** How far from the mean correlation the best common one is sought, on the {@link LogitScale}. */
    private static final double REACH = 6;

    /** It has no degrees of freedom for a group that gives only its icc, or one correlation without sd. */
    public static StructureTest of(Group group) {
        if (!(group.sample() instanceof Study study) || (group.p() == 2 && !group.hasVariance())) {
            return new StructureTest(0, 0);
        }
        double p = group.p();
        int pairs = Pairs.count(group.p());
        if (study.sd().isEmpty()) {
            return new StructureTest(
                    (study.n() - 1 - (2 * p + 5) / 6) * misfitOfEqualCorrelations(study, group.icc()), pairs - 1);
        }
        double box = p * (p + 1) * (p + 1) * (2 * p - 3) / (6 * (p - 1) * (p * p + p - 4));
        return new StructureTest(
                (study.n() - 1 - box) * misfit(study.r(), study.sd().get().toArray(), group.icc()),
                pairs + group.p() - 2);
    }

    /** The test of both, for independent groups. */
    public StructureTest plus(StructureTest other) {
        return new StructureTest(statistic + other.statistic, df + other.df);
    }

    /** From the chi-square distribution; NaN without degrees of freedom. */
    public double p() {
        return df == 0 ? Double.NaN : Distributions.chiSquareTail(statistic, (double) df);
    }

    /** log |fitted| - log |S|. */
    private static double misfit(CorrelationMatrix r, double[] sd, double icc) {
        int p = sd.length;
        double misfit = Math.log1p((p - 1) * icc)
                + (p - 1) * Math.log1p(-icc)
                - Cholesky.of(r.toArray()).orElseThrow().logDeterminant();
        double variance = Dense.dot(sd, sd) / p;
        for (double deviation : sd) {
            misfit += Math.log(variance / (deviation * deviation));
        }
        return Math.max(0, misfit);
    }

    /** The same with the variances left free. */
    private static double misfitOfEqualCorrelations(Study study, double icc) {
        ToDoubleFunction<CorrelationMatrix> loglik =
                Likelihood.normal(StudySet.of(study)).evaluator();
        LogitScale logit = new LogitScale(study.size());
        DoubleUnaryOperator profile = x -> {
            double[] equal = new double[Pairs.count(study.size())];
            Arrays.fill(equal, logit.rho(x));
            return loglik.applyAsDouble(CorrelationMatrix.of(equal));
        };
        double start = logit.x(icc);
        double best = profile.applyAsDouble(Brent.maximise(profile, start - REACH, start, start + REACH, ACCURACY));
        return Math.max(0, -2 * best / study.n());
    }
}
