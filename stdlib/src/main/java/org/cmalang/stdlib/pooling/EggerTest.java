package org.cmalang.stdlib.pooling;

import java.util.Arrays;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/**
 * The test of Egger et al. (1997) for a lopsided funnel plot: the regression of Fisher's z on its standard error,
 * weighted by N - 3, with a t test of the slope.
 *
 * @param bias that slope, which is the intercept of Egger's own form of the regression
 * @param limit the z that the line gives a study of infinite size
 */
public record EggerTest(double bias, double se, double t, int df, double p, double limit) {
    /** For the correlation at this index in pair order. */
    public static EggerTest of(StudySet studies, int pair) {
        Reports reports = Reports.byPair(studies, Optional.empty())[pair];
        if (reports.count() < 3) {
            throw new AnalysisException(
                    "Egger's test needs three or more studies, not " + reports.count(),
                    "Add studies; it has little power below ten.");
        }
        Reports.requireN(studies.keepStudies(k -> Arrays.binarySearch(reports.studies, k) >= 0), 4, "Fisher's z");
        if (Arrays.stream(reports.n).distinct().count() == 1) {
            throw new AnalysisException(
                    "Egger's test compares small studies with large ones, and these all have the same n",
                    "Add studies of other sizes.");
        }
        Design design = new Design(reports.count());
        design.add("se", Arrays.stream(reports.n).map(n -> 1 / Math.sqrt(n - 3)).toArray());
        LeastSquares fit = reports.rows(Estimator.FISHER, design).common();
        if (!fit.scatters()) {
            throw new AnalysisException(
                    "Egger's test needs some scatter, and these studies lie exactly on a line",
                    "Check that no study was entered twice.");
        }
        Contrast slope = Contrast.of(design.inOwnUnits(1));
        double bias = slope.dot(fit.beta());
        double se = Math.sqrt(fit.scaledUncertainty().variance(slope));
        double p = 2 * Distributions.tTail(Math.abs(bias / se), fit.df());
        return new EggerTest(bias, se, bias / se, fit.df(), p, Dense.dot(design.inOwnUnits(0), fit.beta()));
    }
}
