package org.cmalang.stdlib.equicorrelation;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/**
 * One sample of p exchangeable variables, reduced to all that the model uses: its sample equicorrelation (A.3) and its
 * sum of squares.
 */
public final class Group {
    /** What a study's sums of squares were divided by to give its standard deviations. */
    public enum Divisor {
        N_MINUS_1,
        N
    }

    /** Standard deviations within this factor of 1 keep every product of variances inside a double. */
    private static final double WIDEST_SCALE = 1e50;

    private final Sample sample;
    private final double icc;

    /** tr A / p, or NaN without standard deviations. */
    private final double sumOfSquares;

    private Group(Sample sample, double icc, double sumOfSquares) {
        this.sample = sample;
        this.icc = icc;
        this.sumOfSquares = sumOfSquares;
    }

    /** The variances of a study without standard deviations are taken as equal, so its icc is its mean correlation. */
    public static Group of(Sample sample, Divisor divisor) {
        if (sample instanceof EquicorrelationSummary summary) {
            return new Group(summary, summary.icc(), Double.NaN);
        }
        Study study = StudySet.of((Study) sample).study(0);
        if (!study.r().isComplete()) {
            throw new AnalysisException(
                    "study " + study.name() + " has unreported correlations, and its equicorrelation needs them all",
                    "Give the rest, leave the study out, or enter its equicorrelation, as in "
                            + Setting.EQUICORRELATION_SUMMARY + ".");
        }
        int p = study.size();
        double trace = 0;
        double products = 0;
        for (int i = 0; i < p; i++) {
            trace += Math.pow(deviation(study, i), 2);
            for (int j = 0; j < i; j++) {
                products += study.r().get(i, j) * deviation(study, i) * deviation(study, j);
            }
        }
        int count = divisor == Divisor.N ? study.n() : study.n() - 1;
        return new Group(
                study, 2 * products / ((p - 1) * trace), study.sd().isPresent() ? count * trace / p : Double.NaN);
    }

    private static double deviation(Study study, int variable) {
        double sd = study.sd().isPresent() ? study.sd().get().get(variable) : 1;
        if (sd > WIDEST_SCALE || sd < 1 / WIDEST_SCALE) {
            throw new AnalysisException(
                    "study " + study.name() + " has a standard deviation of " + Words.number(sd),
                    "Change its units, so that each lies between 1e-50 and 1e50.");
        }
        return sd;
    }

    public Sample sample() {
        return sample;
    }

    /** The sample equicorrelation. */
    public double icc() {
        return icc;
    }

    public boolean hasVariance() {
        return !Double.isNaN(sumOfSquares);
    }

    /** Of λ1 = σ²(1 + (p - 1)ρ), the variance along the mean of the variables: (A.6). */
    public Moments firstEigenvalue() {
        return Moments.invertedGamma(v1(), t1());
    }

    /** Of λ2 = σ²(1 - ρ), the variance across it: (A.7). */
    public Moments secondEigenvalue() {
        return Moments.invertedGamma(v2(), t2());
    }

    /** Of σ², from this group alone: (A.9) and (A.10). The mean needs N ≥ 4, and the standard deviation N ≥ 6. */
    public Moments variance() {
        return firstEigenvalue().combine(1.0 / p(), secondEigenvalue(), 1 - 1.0 / p());
    }

    int p() {
        return sample.size();
    }

    double sampleVariance() {
        return sumOfSquares / (sample.n() - 1);
    }

    double v1() {
        return (sample.n() - 1) / 2.0;
    }

    double v2() {
        return (p() - 1) * v1();
    }

    double t1() {
        return sumOfSquares * (1 + (p() - 1) * icc) / 2;
    }

    double t2() {
        return sumOfSquares * (p() - 1) * (1 - icc) / 2;
    }

    static void requireSome(List<Group> groups) {
        if (groups.isEmpty()) {
            throw new AnalysisException(
                    "there are no groups to combine", "Add one, as in " + Setting.EQUICORRELATION_SUMMARY + ".");
        }
    }
}
