package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.study.StudySet;

/** Pools a correlation at a time, each from the studies that report it. */
final class MarginalPooling {
    private final Pooling method;
    private final Estimator estimator;
    private final StudySet set;
    private final Reports[] reports;
    private final List<MetaRegression> regressions = new ArrayList<>();

    /** By pair and report: the standard deviation that the report's sampling error adds to the pooled correlation. */
    private final double[][] loadings;

    MarginalPooling(Pooling method, StudySet set) {
        this.method = method;
        this.estimator = method.estimator();
        this.set = set;
        this.reports = Reports.byPair(set);
        this.loadings = new double[reports.length][];
    }

    Pooled pool() {
        checkStudies();
        List<PooledCorrelation> correlations = new ArrayList<>();
        double q = 0;
        int df = 0;
        for (int pair = 0; pair < reports.length; pair++) {
            Execution.checkpoint();
            PooledCorrelation correlation = reports[pair].count() == 0 ? PooledCorrelation.UNREPORTED : pool(pair);
            correlations.add(correlation);
            q += correlation.q().statistic();
            df += correlation.q().df();
        }
        return new Pooled(
                method, set, correlations, new QTest(q, df), regressions, () -> vcov(correlations), Optional.empty());
    }

    private void checkStudies() {
        if (estimator == Estimator.FISHER) {
            Reports.requireN(set, 4, "Fisher's z");
        } else if (estimator == Estimator.OLKIN_PRATT) {
            Reports.requireN(set, OlkinPratt.LEAST_N, "the Olkin-Pratt estimate");
        }
        if (method.tau().isPresent()) {
            Reports.requireReplication(set, "a random-effects model");
        }
    }

    private PooledCorrelation pool(int pair) {
        Effects effects = reports[pair].effects(estimator, design(pair));
        double tau2 = method.tau().isPresent() ? effects.tau2(method.tau().get()) : Double.NaN;
        double between = Double.isNaN(tau2) ? 0 : tau2;
        Effects.Weighted fit = effects.at(between);
        double inflation = method.isKnappHartung() ? meanSquare(pair, effects, fit) : 1;
        double df = method.isKnappHartung() ? effects.df() : Double.POSITIVE_INFINITY;
        boolean bySize = estimator == Estimator.HUNTER_SCHMIDT || estimator == Estimator.OLKIN_PRATT;
        double[] shares = bySize ? reports[pair].shares() : fit.shares();
        double mean = Dense.dot(shares, effects.y);
        double slope = estimator == Estimator.FISHER ? Math.pow(Math.cosh(mean), -2) : 1;
        double variance = 0;
        loadings[pair] = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            variance += inflation * shares[i] * shares[i] * (effects.v[i] + between);
            loadings[pair][i] = slope * shares[i] * Math.sqrt(inflation * effects.v[i]);
        }
        if (!method.moderators().isEmpty()) {
            regressions.add(regression(pair, effects.design, fit, inflation, df, explained(effects, tau2)));
        }
        return PooledCorrelation.of(estimator, mean, variance, Coefficient.critical(method.level(), df), tau2, effects);
    }

    private Design design(int pair) {
        if (method.moderators().isEmpty()) {
            return new Design(reports[pair].count());
        }
        return Moderators.design(
                method.moderators(),
                Arrays.stream(reports[pair].studies).mapToObj(set::study).toList(),
                among(pair));
    }

    private String among(int pair) {
        return reports.length == 1 ? "" : " of " + set.pairLabels().get(pair);
    }

    private double meanSquare(int pair, Effects effects, Effects.Weighted fit) {
        int df = effects.df();
        if (!effects.scatters(fit)) {
            throw new AnalysisException(
                    "test=knha takes its standard error from the scatter of the studies" + among(pair) + ", and "
                            + (df == 0 ? "there is only one" : "they agree exactly"),
                    "Use test=z.");
        }
        return fit.sumOfSquares / df;
    }

    private double explained(Effects effects, double residualTau2) {
        double total = method.tau()
                .map(new Effects(effects.y, effects.v, new Design(effects.y.length))::tau2)
                .orElse(0.0);
        return total == 0 ? Double.NaN : Math.max(0, 1 - residualTau2 / total);
    }

    private MetaRegression regression(
            int pair, Design design, Effects.Weighted fit, double inflation, double df, double r2) {
        List<Coefficient> coefficients = new ArrayList<>();
        for (int term = 0; term < design.columns(); term++) {
            double[] c = design.inOwnUnits(term);
            double se = Math.sqrt(inflation * Dense.dot(c, Dense.multiply(fit.vcov, c)));
            coefficients.add(Coefficient.of(design.terms().get(term), Dense.dot(c, fit.beta), se, df, method.level()));
        }
        double[] slopes = Arrays.copyOfRange(fit.beta, 1, design.columns());
        Cholesky.of(Dense.select(fit.vcov, IntStream.range(1, design.columns()).toArray()))
                .orElseThrow()
                .solveLower(slopes);
        QTest test = new QTest(Dense.dot(slopes, slopes) / inflation, slopes.length);
        double p = Double.isInfinite(df)
                ? test.p()
                : Beta.regularizedBeta(df / (df + test.statistic()), df / 2, test.df() / 2.0);
        return new MetaRegression(pair, coefficients, test, p, r2);
    }

    /** Means that draw on the same samples covary, although each was found alone. Random effects are independent. */
    private Matrix vcov(List<PooledCorrelation> correlations) {
        OlkinSiotani covariances = new OlkinSiotani(set, Pooling.At.SAMPLE);
        double[][] vcov = new double[reports.length][reports.length];
        int[] next = new int[reports.length];
        for (int k = 0; k < set.size(); k++) {
            int[] pairs = covariances.pairs(k);
            double[][] dependence = covariances.correlations(k);
            double[] loading = new double[pairs.length];
            Arrays.setAll(loading, a -> loadings[pairs[a]][next[pairs[a]]++]);
            for (int a = 0; a < pairs.length; a++) {
                for (int b = 0; b < pairs.length; b++) {
                    vcov[pairs[a]][pairs[b]] += loading[a] * loading[b] * dependence[a][b];
                }
            }
        }
        for (int a = 0; a < vcov.length; a++) {
            vcov[a][a] = Math.pow(correlations.get(a).se(), 2);
            for (int b = 0; b < vcov.length; b++) {
                vcov[a][b] = next[a] == 0 || next[b] == 0 ? Double.NaN : vcov[a][b];
            }
        }
        return Matrix.of(vcov);
    }
}
