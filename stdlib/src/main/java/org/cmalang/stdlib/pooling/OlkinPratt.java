package org.cmalang.stdlib.pooling;

/** The unbiased estimate of a correlation, r ₂F₁(1/2, 1/2; (N - 2)/2; 1 - r²): Olkin and Pratt (1958). */
final class OlkinPratt {
    static final int LEAST_N = 5;

    private static final double NEGLIGIBLE = 1e-18;

    private OlkinPratt() {}

    /**
     * The series crawls for small N and r. Euler's integral with t = tanh² u is the mean of cosh u / √(1 + r² sinh² u)
     * under the weight cosh(u)^(3 - N), on which the trapezoid rule converges geometrically.
     */
    static double unbiased(double r, double n) {
        double step = 0.4 / Math.sqrt(n);
        double sum = 0.5;
        double total = 0.5;
        double term = 1;
        for (int i = 1; term > NEGLIGIBLE; i++) {
            double sinh = Math.sinh(i * step);
            double square = sinh * sinh;
            double weight = Math.exp((3 - n) / 2 * Math.log1p(square));
            term = weight * Math.sqrt((1 + square) / (1 + r * r * square));
            sum += term;
            total += weight;
        }
        return r * sum / total;
    }
}
