package org.cmalang.stdlib.uncertainty.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Dense;

/** The mean and variance of a {@link Sandwich} if the fitted model were true, which give its degrees of freedom. */
final class WorkingModel {
    /** With less of its variance left in its residuals, a cluster fits itself. */
    private static final double FITS_ITSELF = 1e-8;

    private final double[][] root;
    private final double[][] rootTransposed;
    private final List<Sandwich.Unit> units;
    private final boolean rescales;
    private final List<Leverage> leverages = new ArrayList<>();

    /** For each unit, the place of its leverage. Units that share one cost no more than one. */
    private final int[] shared;

    WorkingModel(double[][] root, List<Sandwich.Unit> units, boolean rescales) {
        this.root = root;
        this.rootTransposed = Dense.transpose(root);
        this.units = units;
        this.rescales = rescales;
        shared = new int[units.size()];
        Map<Leverage, Integer> places = new HashMap<>();
        for (int k = 0; k < shared.length; k++) {
            shared[k] = places.computeIfAbsent(units.get(k).leverage(), leverage -> {
                leverages.add(leverage);
                return leverages.size() - 1;
            });
        }
    }

    Response response(Contrast contrast) {
        return new Response(contrast);
    }

    /** Contrasts that span the same space, and that the model makes uncorrelated. */
    List<Contrast> orthonormal(List<Contrast> contrasts) {
        double[][] whitened =
                contrasts.stream().map(c -> c.ofRows(rootTransposed)).toArray(double[][]::new);
        return Contrasts.orthonormal(contrasts, Dense.multiply(whitened, Dense.transpose(whitened)));
    }

    /** How the clusters bear on one contrast, which is scaled to a variance of 1. */
    final class Response {
        private final double[] direction;
        private final double[][] pulls = new double[leverages.size()][];
        private final double[] variances = new double[pulls.length];
        private final double[] squares = new double[pulls.length];
        private final double[] factors = new double[units.size()];
        private double shareInResiduals;

        private Response(Contrast contrast) {
            double[] whitened = contrast.ofRows(rootTransposed);
            Dense.scale(1 / Math.sqrt(Dense.dot(whitened, whitened)), whitened, 0, whitened.length);
            direction = Contrast.of(whitened).ofRows(root);
            for (int f = 0; f < pulls.length && direction.length > 0; f++) {
                double[] pull = leverages.get(f).times(direction);
                pulls[f] = Contrast.of(pull).ofRows(rootTransposed);
                squares[f] = Dense.dot(pulls[f], pulls[f]);
                variances[f] =
                        rescales ? Dense.dot(pull, direction) : leverages.get(f).covariance(direction, direction);
            }
            for (int k = 0; k < factors.length; k++) {
                double weight = units.get(k).weight();
                double wanted = weight * variances[shared[k]];
                double expected = wanted - weight * weight * squares[shared[k]];
                factors[k] = rescales && expected > FITS_ITSELF * wanted ? Math.sqrt(wanted / expected) : 1;
                shareInResiduals += factors[k] * factors[k] * expected;
            }
        }

        /** What makes the square of a cluster's influence unbiased. */
        double factor(int unit) {
            return factors[unit];
        }

        /** The expected sandwich over the true variance. It is 1 unless a cluster fits itself. */
        double shareInResiduals() {
            return shareInResiduals;
        }
    }

    /** The degrees of freedom of the Wishart distribution whose total variance is that of the sandwich. */
    double df(List<Response> responses) {
        double variance = 0;
        for (int s = 0; s < responses.size(); s++) {
            for (int t = s; t < responses.size(); t++) {
                Execution.checkpoint();
                variance += (s == t ? 1 : 2) * cellVariance(responses.get(s), responses.get(t));
            }
        }
        return responses.size() * (responses.size() + 1) / variance;
    }

    /** The variance of the sandwich's covariance of two contrasts. */
    private double cellVariance(Response s, Response t) {
        double[] cross = new double[leverages.size()];
        double[] covariances = new double[cross.length];
        for (int f = 0; f < cross.length; f++) {
            cross[f] = Dense.dot(s.pulls[f], t.pulls[f]);
            covariances[f] = s.equals(t) ? s.variances[f] : leverages.get(f).covariance(s.direction, t.direction);
        }
        double[] weights = new double[cross.length];
        double sum = 0;
        for (int k = 0; k < units.size(); k++) {
            int f = shared[k];
            double w = units.get(k).weight();
            double factor = s.factors[k] * t.factors[k] * w;
            weights[f] += factor * w;
            sum += factor
                    * factor
                    * (covariances[f] * (covariances[f] - 2 * w * cross[f])
                            + s.variances[f] * t.variances[f]
                            - w * (s.variances[f] * t.squares[f] + t.variances[f] * s.squares[f]));
        }
        return sum + (weights.length <= root.length ? byPairs(s, t, weights) : byParameters(s, t, weights));
    }

    /** tr(SS) + tr(SS'), where S is the weighted sum of the outer products of the pulls on s and t. */
    private static double byPairs(Response s, Response t, double[] weights) {
        double sum = 0;
        for (int f = 0; f < weights.length; f++) {
            for (int g = f; g < weights.length; g++) {
                double own = Dense.dot(s.pulls[f], s.pulls[g]);
                double product = s.equals(t)
                        ? 2 * own * own
                        : Dense.dot(s.pulls[f], t.pulls[g]) * Dense.dot(t.pulls[f], s.pulls[g])
                                + own * Dense.dot(t.pulls[f], t.pulls[g]);
                sum += (f == g ? 1 : 2) * weights[f] * weights[g] * product;
            }
        }
        return sum;
    }

    /** The same, at a cost that is linear in the number of clusters. */
    private double byParameters(Response s, Response t, double[] weights) {
        double[][] products = new double[root.length][root.length];
        for (int f = 0; f < weights.length; f++) {
            for (int i = 0; i < root.length; i++) {
                Dense.addMultiple(weights[f] * s.pulls[f][i], t.pulls[f], products[i]);
            }
        }
        double sum = 0;
        for (int i = 0; i < root.length; i++) {
            for (int j = 0; j < root.length; j++) {
                sum += products[i][j] * (products[i][j] + products[j][i]);
            }
        }
        return sum;
    }
}
