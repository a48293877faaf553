package org.cmalang.interpreter.command.fit;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.uncertainty.internal.Lazy;

/** Writes the fields that every fit has, and declares them. */
public final class FitFields {
    /** Beyond this many correlations, a covariance matrix of them is NA. That is 100 variables. */
    private static final int MOST_WITH_VCOV = 4950;

    private FitFields() {}

    /** The fields of a fit whose parameters are its correlations. */
    public static Declaration.Builder declare(Declaration.Builder command) {
        command.field("rho, matrix", "the estimates, in pair order and as a matrix; with moderators, at their means")
                .field("se, vcov", "standard errors and covariances, on the scale of the correlations")
                .field("lower, upper, level", "the confidence intervals")
                .field(
                        "p, df",
                        "for each correlation, the test of zero, and the degrees of freedom of its t; NA for a normal one")
                .field("prediction_lower, prediction_upper", "where the true correlations of a new study should lie")
                .field(
                        "terms, beta, beta_se",
                        "with moderators: the coefficients, intercept first, a correlation after another; on Fisher's z, except for gls with scale=r")
                .field("beta_lower, beta_upper, beta_p, beta_df", "their intervals, p-values and degrees of freedom")
                .field(
                        "moderators_statistic, moderators_df, moderators_p",
                        "for each correlation, the test of all moderators: chi-square, or F where there are degrees of freedom")
                .field(
                        "moderators_denominator_df, r2",
                        "the second degrees of freedom of that F, and the share of tau2 that the moderators explain");
        return declareShared(command);
    }

    /** Those of any fit. */
    public static Declaration.Builder declareShared(Declaration.Builder command) {
        return command.field(
                        "tau2, tau2_lower, tau2_upper",
                        "the variances between studies and their intervals; on Fisher's z for fisher, scale=z and the exact likelihood")
                .field(
                        "i2, i2_lower, i2_upper",
                        "for each correlation, the fraction of its variance that lies between studies")
                .field("model", "the model in words")
                .field("clusters", "with cluster=, their number")
                .basisFields();
    }

    /** Adds the correlations with their uncertainty. Standard errors are computed when a field is first read. */
    public static void write(Result.Builder result, FittedModel fit, double level, Supplier<Intervals> intervals) {
        Parameters implied = fit.implied();
        writeMatrix(result, fit);
        numbers(result, "se", implied::se);
        result.lazyField("vcov", () -> vcov(implied));
        numbers(result, "lower", () -> intervals.get().lower());
        numbers(result, "upper", () -> intervals.get().upper());
        result.field("level", level).attach(new FitOption.Level(level));
        numbers(result, "p", implied::p);
        numbers(result, "df", () -> finite(implied.df()));
        writeShared(result, fit, level);
        if (fit.heterogeneity().isPresent()) {
            Lazy<Intervals> prediction = new Lazy<>(() -> predictions(fit, implied, level));
            numbers(result, "prediction_lower", () -> prediction.get().lower());
            numbers(result, "prediction_upper", () -> prediction.get().upper());
        }
        fit.moderation().ifPresent(moderation -> writeModerators(result, moderation, implied.size(), level));
    }

    /** Adds the fields rho and matrix, and makes the result a fit that {@code from=} takes. */
    public static void writeMatrix(Result.Builder result, FittedModel fit) {
        Vector rho = fit.implied().estimates();
        result.field("rho", rho)
                .field(
                        "matrix",
                        CorrelationMatrix.of(rho.toArray()),
                        fit.studies().variables())
                .attach(fit);
    }

    /** Adds what {@link #declareShared} declares. */
    public static void writeShared(Result.Builder result, FittedModel fit, double level) {
        result.field("model", fit.model().description());
        FitWords.clusters(fit).ifPresent(count -> result.field("clusters", count));
        fit.heterogeneity().ifPresent(varying -> writeHeterogeneity(result, varying, level));
    }

    private static void writeHeterogeneity(Result.Builder result, Heterogeneity varying, double level) {
        Vector tau2 = varying.tau2();
        Lazy<Intervals> limits = new Lazy<>(() -> tau2Intervals(varying, level));
        result.field("tau2", tau2).field("i2", i2(varying, tau2));
        numbers(result, "tau2_lower", () -> limits.get().lower());
        numbers(result, "tau2_upper", () -> limits.get().upper());
        numbers(result, "i2_lower", () -> i2(varying, limits.get().lower()));
        numbers(result, "i2_upper", () -> i2(varying, limits.get().upper()));
        varying.nu().ifPresent(nu -> result.field("nu", Double.isInfinite(nu) ? Double.NaN : nu));
        varying.betweenClusters().ifPresent(between -> {
            Vector within = withinClusters(varying, between);
            result.field("tau2_between", between)
                    .field("tau2_within", within)
                    .field("i2_between", shareOfVariance(varying, between))
                    .field("i2_within", shareOfVariance(varying, within));
        });
    }

    private static void writeModerators(Result.Builder result, Moderation moderation, int pairs, double level) {
        Parameters beta = moderation.coefficients();
        Intervals limits = Intervals.of(beta.intervals(level));
        Function<ToDoubleFunction<Moderation.PairRegression>, Vector> byPair = figure -> {
            double[] values = new double[pairs];
            Arrays.fill(values, Double.NaN);
            moderation.byPair().forEach(each -> values[each.pair()] = figure.applyAsDouble(each));
            return Vector.of(values);
        };
        result.field("terms", beta.names())
                .field("beta", beta.estimates())
                .field("beta_se", beta.se())
                .field("beta_lower", limits.lower())
                .field("beta_upper", limits.upper())
                .field("beta_p", beta.p())
                .field("beta_df", finite(beta.df()))
                .field("moderators_statistic", byPair.apply(each -> each.test().statistic()))
                .field("moderators_df", byPair.apply(each -> each.test().df()))
                .field(
                        "moderators_denominator_df",
                        finite(byPair.apply(each -> each.test().denominatorDf())))
                .field("moderators_p", byPair.apply(each -> each.test().p()))
                .field("r2", byPair.apply(Moderation.PairRegression::r2));
    }

    /** Adds the fields of a result that is a matrix without standard errors. */
    public static void writePoint(Result.Builder result, FittedModel fit) {
        Vector unknown = fit.implied().estimates().map(rho -> Double.NaN);
        writeMatrix(result, fit);
        result.field("se", unknown)
                .field("lower", unknown)
                .field("upper", unknown)
                .field("vcov", Double.NaN);
    }

    /** For the true correlations of a new study, around these of the fit. They are NA under a common effect. */
    public static Intervals predictions(FittedModel fit, Parameters correlations, double level) {
        return Intervals.of(IntStream.range(0, correlations.size())
                .mapToObj(pair -> fit.heterogeneity()
                        .map(varying -> varying.prediction(correlations, pair, level))
                        .orElse(new Interval(Double.NaN, Double.NaN)))
                .toList());
    }

    static Intervals tau2Intervals(Heterogeneity varying, double level) {
        return Intervals.of(IntStream.range(0, varying.tau2().size())
                .mapToObj(pair -> varying.tau2Interval(pair, level))
                .toList());
    }

    static Vector i2(Heterogeneity varying, Vector tau2) {
        return Vector.generate(tau2.size(), pair -> varying.i2(pair, tau2.get(pair)));
    }

    static Vector withinClusters(Heterogeneity varying, Vector between) {
        Vector tau2 = varying.tau2();
        return Vector.generate(
                tau2.size(), pair -> tau2.get(pair) - (Double.isNaN(between.get(pair)) ? 0 : between.get(pair)));
    }

    /** The share of the whole variance, that of sampling included. */
    static Vector shareOfVariance(Heterogeneity varying, Vector part) {
        return Vector.generate(
                part.size(), pair -> part.get(pair) / (varying.tau2().get(pair) + varying.samplingVariance(pair)));
    }

    /** Degrees of freedom as fields hold them, with NA for the normal distribution. */
    public static Vector finite(Vector df) {
        return df.map(each -> Double.isInfinite(each) ? Double.NaN : each);
    }

    private static Field vcov(Parameters implied) {
        Vector se = implied.se();
        long known = DoubleStream.of(se.toArray()).filter(Double::isFinite).count();
        return known == 0 || se.size() > MOST_WITH_VCOV ? new Field.Real(Double.NaN) : new Field.Grid(implied.vcov());
    }

    private static void numbers(Result.Builder result, String name, Supplier<Vector> values) {
        result.lazyField(name, () -> new Field.Numbers(values.get()));
    }
}
