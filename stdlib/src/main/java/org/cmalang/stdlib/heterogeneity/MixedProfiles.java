package org.cmalang.stdlib.heterogeneity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cmalang.stdlib.optimise.internal.Brent;

/** The mixed likelihood maximised over μ, over τ or over both, and the points at which such a profile has fallen. */
final class MixedProfiles {
    /** Where a function of one variable is highest, and how high. */
    record Peak(double at, double loglik) {}

    /** As a share of a standard error. Nearer a peak than this, rounding hides the slope. */
    private static final double ACCURACY = 1e-6;

    /** A τ that gains less than this over 0 is on the boundary. */
    private static final double NO_GAIN = 1e-9;

    /** Past this, tanh is 1 to a dozen digits. */
    private static final double LARGEST_Z = 14;

    private static final double LARGEST_TAU = 1e8;

    private final MixedLikelihood likelihood;
    private final double lowest;
    private final double highest;

    MixedProfiles(MixedLikelihood likelihood) {
        this.likelihood = likelihood;
        // A small sample's likelihood peaks nearer 0 than its r does.
        this.lowest = likelihood.lowestZ() - 1;
        this.highest = likelihood.highestZ() + 1;
    }

    Peak overMu(double tau) {
        return peak(mu -> likelihood.at(mu, tau), lowest, highest, likelihood.roughError(tau));
    }

    Peak overTau(double mu) {
        return scan(tau -> likelihood.at(mu, tau), Math.max(highest - mu, mu - lowest));
    }

    /** The τ of the joint maximum. */
    Peak overBoth() {
        return scan(tau -> overMu(tau).loglik(), highest - lowest);
    }

    /** The μ on one side of {@code from} at which the profile falls to {@code height}; infinite if it never does. */
    double muLimit(double from, double step, double height) {
        return crossing(mu -> overTau(mu).loglik() - height, from, step, Math.copySign(LARGEST_Z, step));
    }

    double lowerTau(double best, double height) {
        return overMu(0).loglik() >= height ? 0 : crossing(tau -> overMu(tau).loglik() - height, best, -best / 2, 0);
    }

    double upperTau(double best, double height) {
        return crossing(tau -> overMu(tau).loglik() - height, best, best / 2 + likelihood.finestError(), LARGEST_TAU);
    }

    /** Studies of very unlike size can give two peaks in τ, so every one that a doubling grid shows is climbed. */
    private Peak scan(DoubleUnaryOperator loglik, double largest) {
        Peak boundary = new Peak(0, loglik.applyAsDouble(0));
        List<Peak> grid = new ArrayList<>(List.of(boundary));
        for (double tau = likelihood.finestError() / 2; tau < 4 * largest; tau *= 2) {
            grid.add(new Peak(tau, loglik.applyAsDouble(tau)));
        }
        Peak best = boundary;
        for (int i = 0; i + 1 < grid.size(); i++) {
            Peak before = grid.get(Math.max(0, i - 1));
            Peak after = grid.get(i + 1);
            if (grid.get(i).loglik() >= Math.max(before.loglik(), after.loglik())) {
                Peak peak = peak(loglik, before.at(), after.at(), after.at() / 10);
                best = peak.loglik() > best.loglik() + NO_GAIN ? peak : best;
            }
        }
        return best;
    }

    private static Peak peak(DoubleUnaryOperator loglik, double low, double high, double error) {
        double at = Brent.maximise(loglik, low, (low + high) / 2, high, ACCURACY * error);
        return new Peak(at, loglik.applyAsDouble(at));
    }

    private static double crossing(DoubleUnaryOperator excess, double from, double firstStep, double end) {
        double inner = from;
        for (double step = firstStep; inner != end; step *= 2) {
            double outer = step > 0 ? Math.min(end, from + step) : Math.max(end, from + step);
            if (excess.applyAsDouble(outer) < 0) {
                return excess.applyAsDouble(inner) <= 0
                        ? inner
                        : Brent.root(
                                excess,
                                Math.min(inner, outer),
                                Math.max(inner, outer),
                                ACCURACY * Math.abs(firstStep) / 10);
            }
            inner = outer;
        }
        return Math.copySign(Double.POSITIVE_INFINITY, firstStep);
    }
}
