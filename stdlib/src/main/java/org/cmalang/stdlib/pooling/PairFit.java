package org.cmalang.stdlib.pooling;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.mixed.internal.ClusteredRows;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.mixed.internal.MixedModel;
import org.cmalang.stdlib.uncertainty.internal.Lazy;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** One correlation, pooled from the studies that report it. */
final class PairFit {
    final Reports reports;
    final IndependentRows rows;
    final MixedModel model;
    final LeastSquares fit;
    final Uncertainty uncertainty;
    final Lazy<Sandwich> sandwich;

    /** Between studies: one variance, or with three levels those within and between clusters. NaN if not estimated. */
    final double[] variances;

    /**
     * Fits the correlation.
     *
     * @param clusterOf the cluster of every study of the set
     * @param among names the correlation in messages
     */
    PairFit(Pooling method, Reports reports, Design design, int[] clusterOf, String among) {
        this.reports = reports;
        rows = reports.rows(method.estimator(), design);
        IntUnaryOperator clusters = row -> clusterOf[reports.studies[row]];
        model = method.modelsClusters() ? new ClusteredRows(rows, clusters, method.within()) : rows;
        if (method.tau().equals(Optional.of(Pooling.Tau.HS))) {
            double[] weights = reports.weights();
            double observed = Reports.variance(rows.y(), weights);
            variances = new double[] {
                reports.count() == 1 ? Double.NaN : Math.max(0, observed - Reports.mean(rows.v(), weights))
            };
            fit = bySize(rows.common().scatters() ? observed / reports.count() : varianceBySize());
        } else {
            variances = method.varianceMethod().map(model::estimate).orElse(new double[] {Double.NaN});
            fit = method.estimator().weighsBySize()
                    ? bySize(varianceBySize())
                    : Double.isNaN(variances[0]) ? model.common() : model.at(variances);
        }
        LeastSquares fitted = fit;
        sandwich = new Lazy<>(() -> fitted.sandwich(clusters, clusterOf.length));
        if (method.errors().robust()) {
            uncertainty = sandwich.get();
        } else {
            uncertainty = method.isKnappHartung() ? scaled(among) : fit.uncertainty();
        }
    }

    double tau2() {
        return variances.length == 1 || Double.isNaN(variances[1]) ? variances[0] : variances[0] + variances[1];
    }

    /** The variance of the mean with weights N A². */
    private double varianceBySize() {
        double[] weights = reports.weights();
        double[] v = rows.v();
        double between = Double.isNaN(variances[0]) ? 0 : variances[0];
        double sum = IntStream.range(0, v.length)
                .mapToDouble(i -> weights[i] * weights[i] * (v[i] + between))
                .sum();
        return sum / Math.pow(DoubleStream.of(weights).sum(), 2);
    }

    /** The mean with weights N A², as a least squares fit that has this variance. */
    private LeastSquares bySize(double variance) {
        double[] weights = reports.weights();
        double total = DoubleStream.of(weights).sum();
        double[] working = DoubleStream.of(weights)
                .map(weight -> variance * total / weight)
                .toArray();
        return new IndependentRows(rows.y(), working, rows.design()).common();
    }

    private Uncertainty scaled(String among) {
        LeastSquares weighted = rows.at(variances);
        if (!weighted.scatters()) {
            throw new AnalysisException(
                    Setting.TEST.with("knha") + " takes its standard error from the scatter of the studies" + among
                            + ", and " + (weighted.df() == 0 ? "there is only one" : "they agree exactly"),
                    "Use " + Setting.TEST.with("z") + ".");
        }
        return fit.scaledUncertainty(inflation(), weighted.df());
    }

    /** The mean square by which Knapp and Hartung scale the variances. */
    double inflation() {
        LeastSquares weighted = rows.at(variances);
        return weighted.sumOfSquares() / weighted.df();
    }
}
