package org.cmalang.stdlib.bias.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Quantity;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/**
 * The weighted regression of Fisher's z on its standard error or its variance. The slope tests for small-study effects
 * (Egger et al., 1997), and the intercept is the estimate for a study of infinite size: PET and PEESE (Stanley and
 * Doucouliagos, 2014).
 *
 * @param slope on the scale of z
 * @param limit the intercept, as a correlation
 */
public record SmallStudyRegression(Parameters slope, Parameters limit) {
    /**
     * Its errors are scaled by the scatter of the studies, or are robust where there are clusters.
     *
     * @param clusterOf for every study of the set
     */
    public static SmallStudyRegression of(Reported reported, boolean onVariance, Optional<int[]> clusterOf) {
        String method = onVariance ? "PEESE" : "Egger's test";
        reported.requireSizesDiffer(method);
        Design design = new Design(reported.count());
        design.add(
                "precision",
                DoubleStream.of(reported.v())
                        .map(v -> onVariance ? v : Math.sqrt(v))
                        .toArray());
        LeastSquares fit = new IndependentRows(reported.z(), reported.v(), design).common();
        if (!fit.scatters()) {
            throw new AnalysisException(
                    method + " needs some scatter, and these studies lie exactly on a line",
                    "Check that no study was entered twice.");
        }
        Contrast slope = Contrast.of(design.inOwnUnits(1));
        Contrast limit = Contrast.of(design.inOwnUnits(0));
        Uncertainty uncertainty = clusterOf
                .<Uncertainty>map(clusters -> fit.sandwich(row -> clusters[reported.studies()[row]], clusters.length))
                .orElseGet(fit::scaledUncertainty);
        if (uncertainty.fallsBack(slope) || uncertainty.fallsBack(limit)) {
            throw new AnalysisException(
                    method + " has too few clusters for robust errors", "Add studies from other sources.");
        }
        return new SmallStudyRegression(
                new Parameters(
                        List.of(new Quantity("bias", slope.dot(fit.beta()), slope)),
                        Parameters.Scale.LINEAR,
                        uncertainty),
                Reported.correlation(limit.dot(fit.beta()), limit, uncertainty));
    }

    /** Of the slope. */
    public double t() {
        return slope.estimate(0) / slope.scaledSe(0);
    }
}
