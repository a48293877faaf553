package org.cmalang.stdlib.uncertainty.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * A bias-reduced sandwich estimate of the covariance, over independent clusters of studies.
 *
 * <p>A cluster's residuals are too small, since it has helped to fit them. A linear model corrects them as in CR2 (Bell
 * and McCaffrey, 2002) before they come here. For a likelihood, each cluster's influence on each contrast is scaled so
 * that its square is unbiased under the model; for one mean the two are the same. The degrees of freedom are those of
 * Satterthwaite for one contrast, and of Tipton and Pustejovsky (2015) for several.
 */
public final class Sandwich implements Uncertainty {
    /** A likelihood's sandwich needs more than the one degree of freedom that two studies give. */
    private static final double LEAST_DF_OF_A_LIKELIHOOD = 1.5;

    /** With less of the model's variance left in the residuals, some cluster alone determines the contrast. */
    private static final double LEAST_SHARE_IN_RESIDUALS = 0.999;

    /**
     * One cluster.
     *
     * @param index its number among all clusters
     * @param leverage what it contributes to the information, for a weight of 1. Clusters may share one.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Unit(int index, Leverage leverage, double weight, double[] score) {}

    /** What the sandwich makes of one contrast: each cluster's influence on it, and the degrees of freedom. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Margin(double[] influence, double df) {}

    private final double[][] bread;
    private final WorkingModel working;
    private final List<Unit> units;
    private final int clusters;
    private final boolean ofLikelihood;
    private final Map<Contrast, Margin> margins = Collections.synchronizedMap(new WeakHashMap<>());

    private Sandwich(double[][] bread, double[][] root, List<Unit> units, int clusters, boolean ofLikelihood) {
        this.bread = bread;
        this.working = new WorkingModel(root, units, ofLikelihood);
        this.units = units;
        this.clusters = clusters;
        this.ofLikelihood = ofLikelihood;
    }

    /** For a linear model with this X'WX, whose units hold corrected residuals. */
    public static Sandwich ofLinearModel(Cholesky information, List<Unit> units, int clusters) {
        return new Sandwich(
                information.inverse(), information.whiten(Dense.identity(information.size())), units, clusters, false);
    }

    /**
     * For a likelihood.
     *
     * @param bread the inverse of the observed information
     * @param root a matrix R, where R'R is the inverse of the units' summed information
     */
    public static Sandwich ofLikelihood(double[][] bread, double[][] root, List<Unit> units) {
        return new Sandwich(bread, root, units, units.size(), true);
    }

    /** The influence of each cluster on a contrast. The sum of their squares is its variance. */
    public double[] influence(Contrast contrast) {
        return margin(contrast).influence();
    }

    private Margin margin(Contrast contrast) {
        Margin margin = margins.get(contrast);
        if (margin == null) {
            Execution.checkpoint();
            WorkingModel.Response response = working.response(contrast);
            double[] influence = new double[clusters];
            double[] direction = contrast.ofRows(bread);
            for (int k = 0; k < units.size(); k++) {
                influence[units.get(k).index()] =
                        response.factor(k) * Dense.dot(direction, units.get(k).score());
            }
            boolean usable = response.shareInResiduals() >= LEAST_SHARE_IN_RESIDUALS;
            double df = usable ? working.df(List.of(response)) : Double.NaN;
            margin = new Margin(influence, ofLikelihood && df < LEAST_DF_OF_A_LIKELIHOOD ? Double.NaN : df);
            margins.put(contrast, margin);
        }
        return margin;
    }

    @Override
    public boolean fallsBack(Contrast contrast) {
        return Double.isNaN(margin(contrast).df());
    }

    @Override
    public double[][] covariance(List<Contrast> contrasts) {
        List<Margin> each = contrasts.stream().map(this::margin).toList();
        double[][] covariance = Contrast.congruent(contrasts, bread);
        for (int a = 0; a < covariance.length; a++) {
            for (int b = 0; b < covariance.length; b++) {
                boolean first = Double.isNaN(each.get(a).df());
                boolean second = Double.isNaN(each.get(b).df());
                if (!first && !second) {
                    covariance[a][b] =
                            Dense.dot(each.get(a).influence(), each.get(b).influence());
                } else if (first != second) {
                    covariance[a][b] = 0;
                }
            }
        }
        return covariance;
    }

    @Override
    public WaldDistribution distribution(List<Contrast> contrasts) {
        if (contrasts.stream().allMatch(this::fallsBack)) {
            return WaldDistribution.CHI_SQUARE;
        }
        int q = contrasts.size();
        if (q == 1 || q >= units.size()) {
            return WaldDistribution.hotelling(q == 1 ? margin(contrasts.get(0)).df() : 0, q);
        }
        List<Contrast> robust =
                contrasts.stream().filter(contrast -> !fallsBack(contrast)).toList();
        return WaldDistribution.hotelling(
                working.df(working.orthonormal(robust).stream()
                        .map(working::response)
                        .toList()),
                q);
    }

    @Override
    public Uncertainty modelBased() {
        return Uncertainty.of(bread);
    }

    @Override
    public boolean isRobust() {
        return true;
    }
}
