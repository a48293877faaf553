package org.cmalang.stdlib.hypothesis;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;

/** The formulas of the {@link ClassicalTest}s for a = r(j, k) against b = r(h, m). */
final class DifferenceStatistics {
    final double a;
    final double b;
    final boolean overlap;

    private final CorrelationMatrix r;
    private final int[] variables;
    private final double n;

    /** For overlapping correlations, that of the two variables which they do not share. */
    private final double c;

    DifferenceStatistics(CorrelationMatrix r, Pairs.Pair first, Pairs.Pair second, int n) {
        this.r = r;
        this.variables = new int[] {first.first(), first.second(), second.first(), second.second()};
        this.n = n;
        a = r.get(first.first(), first.second());
        b = r.get(second.first(), second.second());
        c = betweenUnshared(r, first, second);
        overlap = !Double.isNaN(c);
    }

    /** The correlation of the two variables that overlapping pairs do not share, or NaN if they do not overlap. */
    static double betweenUnshared(CorrelationMatrix r, Pairs.Pair first, Pairs.Pair second) {
        BitSet unshared = new BitSet();
        IntStream.of(first.first(), first.second(), second.first(), second.second())
                .forEach(unshared::flip);
        return unshared.cardinality() == 2 ? r.get(unshared.nextSetBit(0), unshared.length() - 1) : Double.NaN;
    }

    double of(ClassicalTest test) {
        double mean = (a + b) / 2;
        double meanThroughZ = Math.tanh((FisherZ.of(a) + FisherZ.of(b)) / 2);
        return switch (test) {
            case PEARSON_FILON, OLKIN -> pearsonFilon();
            case HOTELLING -> hotelling(0);
            case WILLIAMS -> hotelling(mean * mean * Math.pow(1 - c, 3) * (n - 3) / (n - 1));
            case HENDRICKSON -> hotelling((a - b) * (a - b) * Math.pow(1 - c, 3) / (4 * (n - 1)));
            case DUNN_CLARK, RAGHUNATHAN -> fisher(2 - 2 * correlation(a, b));
            case STEIGER -> fisher(2 - 2 * correlation(mean, mean));
            case HITTNER, SILVER -> fisher(2 - 2 * correlation(meanThroughZ, meanThroughZ));
            case MENG -> meng();
        };
    }

    double df(ClassicalTest test) {
        return switch (test) {
            case HOTELLING, WILLIAMS, HENDRICKSON -> n - 3;
            default -> Double.NaN;
        };
    }

    /** The limit for a - b that lies z standard errors away. */
    double zouLimit(double z) {
        double step = z / Math.sqrt(n - 3);
        double fromA = Math.abs(Math.tanh(FisherZ.of(a) + step) - a);
        double fromB = Math.abs(Math.tanh(FisherZ.of(b) - step) - b);
        return a
                - b
                + Math.copySign(Math.sqrt(fromA * fromA + fromB * fromB - 2 * correlation(a, b) * fromA * fromB), z);
    }

    private double pearsonFilon() {
        double sdA = 1 - a * a;
        double sdB = 1 - b * b;
        return (a - b) * Math.sqrt(n / (sdA * sdA + sdB * sdB - 2 * correlation(a, b) * sdA * sdB));
    }

    /** Hotelling's t, with the term that its successors add to the denominator. */
    private double hotelling(double correction) {
        double determinant = 1 - a * a - b * b - c * c + 2 * a * b * c;
        return (a - b) * Math.sqrt((n - 3) * (1 + c) / (2 * determinant + correction));
    }

    private double meng() {
        double meanSquare = (a * a + b * b) / 2;
        double f = Math.min(1, (1 - c) / (2 * (1 - meanSquare)));
        return fisher(2 * (1 - c) * (1 - f * meanSquare) / (1 - meanSquare));
    }

    /** The difference of Fisher's z values, whose variance is this divided by N - 3. */
    private double fisher(double variance) {
        return (FisherZ.of(a) - FisherZ.of(b)) * Math.sqrt((n - 3) / variance);
    }

    /** The large-sample correlation of the two estimates (Pearson and Filon), were their values jk and hm. */
    private double correlation(double jk, double hm) {
        double covariance;
        if (overlap) {
            double rest = 1 - jk * jk - hm * hm;
            covariance = c * rest - jk * hm * (rest - c * c) / 2;
        } else {
            double jh = r.get(variables[0], variables[2]);
            double jm = r.get(variables[0], variables[3]);
            double kh = r.get(variables[1], variables[2]);
            double km = r.get(variables[1], variables[3]);
            covariance = jk * hm * (jh * jh + jm * jm + kh * kh + km * km) / 2
                    + jh * km
                    + jm * kh
                    - jk * (jh * jm + kh * km)
                    - hm * (jh * kh + jm * km);
        }
        return covariance / ((1 - jk * jk) * (1 - hm * hm));
    }
}
