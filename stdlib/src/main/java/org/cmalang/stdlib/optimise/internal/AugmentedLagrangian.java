package org.cmalang.stdlib.optimise.internal;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.linear.internal.Dense;

/** Maximises an objective under restrictions that need not be linear: Nocedal and Wright (2006), section 17.4. */
public final class AugmentedLagrangian implements Objective {
    /** The penalty on a violation, as a multiple of the curvature that the objective has across the restriction. */
    private static final double STIFFNESS = 200;

    private static final int MAX_ROUNDS = 25;

    private final Objective objective;
    private final List<Restriction> restrictions;
    private final double[] errors;
    private final double[] penalties;
    private final double[] multipliers;

    /** The multipliers that the last point calls for. */
    private final double[] updated;

    private double[] x = {};

    /** {@code covariance} is the inverse curvature near {@code start}, which gives each restriction its scale. */
    public AugmentedLagrangian(
            Objective objective, List<Restriction> restrictions, double[] start, double[][] covariance) {
        this.objective = objective;
        this.restrictions = restrictions;
        errors = new double[restrictions.size()];
        penalties = new double[errors.length];
        multipliers = new double[errors.length];
        updated = new double[errors.length];
        for (int i = 0; i < errors.length; i++) {
            double[] normal = restrictions.get(i).function().gradient(start);
            double variance = Dense.dot(normal, Dense.multiply(covariance, normal));
            errors[i] = variance > 0 ? Math.sqrt(variance) : 1e-2;
            penalties[i] = STIFFNESS / (errors[i] * errors[i]);
        }
    }

    /**
     * The maximum, unless the search fails. A later call starts from the multipliers of this one.
     *
     * @param accuracy the violation that is allowed, in standard errors
     */
    public Optional<double[]> maximise(double[] start, double accuracy) {
        double[] point = start;
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Ascent ascent = new Ascent(this, List.of(), point).climb(Math.max(1e-13, 1e-3 * accuracy * accuracy));
            point = ascent.point();
            if (!Double.isFinite(value(point)) || (!ascent.converged() && round > 2)) {
                return Optional.empty();
            }
            double violation = 0;
            for (int i = 0; i < errors.length; i++) {
                violation = Math.max(violation, Math.abs(updated[i] - multipliers[i]) / penalties[i] / errors[i]);
            }
            System.arraycopy(updated, 0, multipliers, 0, updated.length);
            if (ascent.converged() && violation < accuracy) {
                return Optional.of(point);
            }
            Dense.scale(violation > previous / 4 ? 10 : 1, penalties, 0, penalties.length);
            previous = violation;
        }
        return Optional.empty();
    }

    /** At the result of {@link #maximise} this is the restricted maximum, to the square of the violation. */
    @Override
    public double value(double[] point) {
        double value = objective.value(point);
        for (int i = 0; i < errors.length && Double.isFinite(value); i++) {
            double excess = restrictions.get(i).function().value(point);
            double wanted = multipliers[i] + penalties[i] * excess;
            boolean active = restrictions.get(i).isEquality() || wanted < 0;
            updated[i] = active ? wanted : 0;
            value += active
                    ? -excess * (multipliers[i] + wanted) / 2
                    : multipliers[i] * multipliers[i] / (2 * penalties[i]);
        }
        x = point;
        return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
    }

    @Override
    public double[] gradient() {
        double[] gradient = objective.gradient();
        for (int i = 0; i < errors.length; i++) {
            if (updated[i] != 0) {
                Dense.addMultiple(-updated[i], restrictions.get(i).function().gradient(x), gradient);
            }
        }
        return gradient;
    }

    @Override
    public double[][] curvature() {
        double[][] curvature = objective.curvature();
        for (int i = 0; i < errors.length; i++) {
            if (restrictions.get(i).isEquality() || updated[i] != 0) {
                double[] normal = restrictions.get(i).function().gradient(x);
                for (int j = 0; j < normal.length; j++) {
                    Dense.addMultiple(penalties[i] * normal[j], normal, curvature[j]);
                }
            }
        }
        return curvature;
    }

    @Override
    public double[][] metric() {
        return objective.metric();
    }

    @Override
    public double noise() {
        return objective.noise();
    }
}
