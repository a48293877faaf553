package org.cmalang.stdlib.equicorrelation;

/**
 * The range -1/(p - 1) < ρ < 1 mapped to the whole line by x = log((ρ - lowest) / (1 - ρ)). In x a posterior that
 * lies against a bound is as smooth as any other, and the distance to either bound keeps its digits.
 */
record LogitScale(int p) {
    double lowest() {
        return -1.0 / (p - 1);
    }

    /** Infinite at and beyond the bounds. */
    double x(double rho) {
        return Math.log(Math.max(0, rho - lowest())) - Math.log(Math.max(0, 1 - rho));
    }

    double rho(double x) {
        return x < 0 ? lowest() + belowOne(-x) : 1 - belowOne(x);
    }

    /** 1 - ρ. At -x it is ρ - lowest. */
    double belowOne(double x) {
        return (1 - lowest()) / (1 + Math.exp(x));
    }

    /** log dρ/dx. */
    double logSlope(double x) {
        return Math.log(1 - lowest()) - Math.abs(x) - 2 * Math.log1p(Math.exp(-Math.abs(x)));
    }
}
