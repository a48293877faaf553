package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import java.util.OptionalInt;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The tensor Gauss-Legendre rule on the unit cube, (4.3) and (4.6) of Song (2011). The cube's b gives the shares
 * v_i = (1 - b_(i-1)) b_i ... b_(p-1) of the variances. A fixed rule cannot see that it has missed the peak, so its
 * error is its distance from the default method.
 */
final class GaussLegendreRule implements ScaleIntegral {
    private static final int DEFAULT_ORDER = 128;
    private static final int MAX_ORDER = 512;
    private static final double MAX_NODES = 2e7;
    private static final double LARGEST_ERROR = 1e-3;
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    private final String study;
    private final int p;
    private final int n;
    private final GaussIntegrator rule;
    private final RadialSum sum;
    private final double[] direction;
    private final double[] logNodes;
    private final double[] logComplements;
    private double[][] lastB = {};
    private double lastLog;

    GaussLegendreRule(String study, int p, int n, OptionalInt chosenOrder) {
        this.study = study;
        this.p = p;
        this.n = n;
        int order =
                chosenOrder.orElse(Math.max(8, Math.min(DEFAULT_ORDER, (int) Math.pow(MAX_NODES / 8, 1.0 / (p - 1)))));
        if (order < 2 || order > MAX_ORDER) {
            throw new AnalysisException(
                    Setting.ORDER.with(order) + " is out of range", "Choose an order from 2 to " + MAX_ORDER + ".");
        }
        if (Math.pow(order, p - 1) > MAX_NODES) {
            throw new AnalysisException(
                    "the Gauss-Legendre rule of order " + order + " needs too many nodes for the " + p
                            + " variables of study " + study + " (" + order + "^" + (p - 1) + ")",
                    "The limit is " + Words.grouped((long) MAX_NODES) + ". Lower " + Setting.ORDER + ", or leave out "
                            + Setting.INTEGRATION + ": the default works at any size.");
        }
        rule = RULES.legendre(order, 0, 1);
        sum = new RadialSum(p, n);
        direction = new double[p];
        logNodes = new double[order];
        logComplements = new double[order];
        Arrays.setAll(logNodes, j -> Math.log(rule.getPoint(j)));
        Arrays.setAll(logComplements, j -> Math.log1p(-rule.getPoint(j)));
    }

    @Override
    public double log(double[][] b, double[][] moments) {
        sum.start(b);
        double logMode = 0;
        for (int i = 0; i < p; i++) {
            logMode += Math.log(sum.mode(i));
        }
        visit(p - 1, 1, -n * logMode, 1);
        lastB = b;
        lastLog = sum.finish(-(p - 1) * Math.log(2), moments);
        if (!Double.isFinite(lastLog)) {
            throw missedPeak("");
        }
        return lastLog;
    }

    /** Splits {@code share} between variable k and the k before it. */
    private void visit(int k, double share, double logFactor, double weight) {
        if (k == 0) {
            direction[0] = Math.sqrt(share) / sum.mode(0);
            sum.add(direction, logFactor, weight);
            return;
        }
        if (k == 2) {
            Execution.checkpoint();
        }
        double power = n / 2.0 - 1;
        for (int j = 0; j < logNodes.length; j++) {
            double node = rule.getPoint(j);
            direction[k] = Math.sqrt(share * (1 - node)) / sum.mode(k);
            double log = power * (logComplements[j] + k * logNodes[j]) + (k - 1) * logNodes[j];
            visit(k - 1, share * node, logFactor + log, weight * rule.getWeight(j));
        }
    }

    @Override
    public double error() {
        ScaleIntegral check = ScaleIntegrals.auto(p, n, 1e-9);
        double distance = Math.abs(lastLog - check.log(lastB, new double[p][p]));
        if (distance > LARGEST_ERROR + check.error()) {
            throw missedPeak(" (its log density is off by " + Words.significant(distance, 2) + ")");
        }
        return distance + check.error();
    }

    private AnalysisException missedPeak(String detail) {
        return new AnalysisException(
                "the Gauss-Legendre rule of order " + logNodes.length + " has missed the peak of study " + study
                        + "'s integrand" + detail,
                "Raise " + Setting.ORDER + ", or leave out " + Setting.INTEGRATION
                        + ": the default finds the peak at any sample size.");
    }

    @Override
    public double cost() {
        return 50 * Math.pow(logNodes.length, p - 1);
    }

    @Override
    public String method() {
        return "Gauss-Legendre quadrature of order " + logNodes.length;
    }
}
