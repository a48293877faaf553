package org.cmalang.stdlib.distribution.internal;

/** Fisher's H_n(b) = ∫ (cosh w - b)^-n dw over w > 0, the heart of the density of one correlation. */
public final class FisherIntegral {
    /** Below this n the series crawls as b nears 1, where the recurrence in n is stable. */
    private static final int RECURRENCE_BELOW = 30;

    private FisherIntegral() {}

    /** log H_n(b), for n ≥ 2 and |b| < 1. */
    public static double log(int n, double b) {
        return n < RECURRENCE_BELOW && b > 0.5 ? byRecurrence(n, b) : bySeries(n, b);
    }

    /** H_(n+1)(b) / H_n(b), without the rounding that a difference of logarithms has at large n. */
    public static double ratio(int n, double b) {
        if (n < RECURRENCE_BELOW) {
            return Math.exp(log(n + 1, b) - log(n, b));
        }
        return n / (n + 0.5) / (1 - b) * hypergeometric(n + 1, b) / hypergeometric(n, b);
    }

    /** Hotelling (1953): H_n(b) = √(π/2) Γ(n)/Γ(n + ½) (1 - b)^(½ - n) F(½, ½; n + ½; (1 + b)/2). */
    private static double bySeries(int n, double b) {
        double logGammaRatio = Stirling.remainder(n) - Stirling.remainder(n + 0.5) + 0.5 - n * Math.log1p(0.5 / n);
        return Math.log(Math.sqrt(Math.PI / (2.0 * n)) * hypergeometric(n, b))
                + logGammaRatio
                + (0.5 - n) * Math.log1p(-b);
    }

    private static double hypergeometric(int n, double b) {
        double x = (1 + b) / 2;
        double sum = 1;
        double term = 1;
        for (int j = 0; term > 1e-17; j++) {
            term *= (j + 0.5) * (j + 0.5) * x / ((n + 0.5 + j) * (j + 1));
            sum += term;
        }
        return sum;
    }

    /** k (1 - b²) H_(k+1) = (2k - 1) b H_k + (k - 1) H_(k-1), carried on H_k (1 - b²)^k. */
    private static double byRecurrence(int n, double b) {
        double gap = (1 - b) * (1 + b);
        double previous = Math.acos(-b) * Math.sqrt(gap);
        double current = gap + b * previous;
        for (int k = 2; k < n; k++) {
            double next = ((2 * k - 1) * b * current + (k - 1) * gap * previous) / k;
            previous = current;
            current = next;
        }
        return Math.log(current) - n * Math.log(gap);
    }
}
