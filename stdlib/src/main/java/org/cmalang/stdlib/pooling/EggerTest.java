package org.cmalang.stdlib.pooling;

import java.util.Optional;
import org.cmalang.stdlib.bias.internal.Reported;
import org.cmalang.stdlib.bias.internal.SmallStudyRegression;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.StudySet;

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
        SmallStudyRegression line =
                SmallStudyRegression.of(Reported.of(studies, pair, "Egger's test"), false, Optional.empty());
        Parameters slope = line.slope();
        return new EggerTest(
                slope.estimate(0),
                slope.scaledSe(0),
                line.t(),
                (int) slope.df().get(0),
                slope.p().get(0),
                line.limit().scaled(0));
    }
}
