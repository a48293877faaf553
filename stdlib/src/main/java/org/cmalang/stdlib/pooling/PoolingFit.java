package org.cmalang.stdlib.pooling;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** What {@link Pooled} needs of a fit, whether the correlations were pooled together or one at a time. */
sealed interface PoolingFit permits JointPooling, MarginalPooling {
    /** Each reported correlation alone. */
    List<IndependentRows> margins();

    /** The coefficients, a correlation after another. */
    double[] beta();

    Uncertainty uncertainty();

    /** Cochran's test of one reported correlation. */
    default QTest q(int reported) {
        return QTest.of(margins().get(reported).common());
    }

    /** That of all together. */
    QTest q();

    /** One reported correlation's variance between studies; NaN under a common effect. */
    double tau2(int reported);

    /** The same without the moderators. */
    double totalTau2(int reported);

    /** The Q-profile of that correlation alone, which holds however the others vary with it. */
    default Interval tau2Interval(int reported, double level) {
        return margins().get(reported).interval(level);
    }

    /** The fit whose likelihood is that of all the studies, if there is one. */
    Optional<LeastSquares> whole();

    /** The number of variances and covariances between studies that were estimated. */
    int varianceParameters();

    List<String> warnings();
}
