package org.cmalang.stdlib.density.internal;

import org.cmalang.stdlib.distribution.internal.FisherIntegral;
import org.cmalang.stdlib.distribution.internal.Stirling;

/** Two variables. With b = -B12 / √(B11 B22), the integral over t = √n u is (B11 B22)^(-n/2) Γ(n) H_n(b). */
final class HotellingSeries implements ScaleIntegral {
    private final int n;
    private final double constant;

    HotellingSeries(int n) {
        this.n = n;
        constant = Stirling.scaledLogGamma(n);
    }

    @Override
    public double log(double[][] b, double[][] moments) {
        double scale = Math.sqrt(b[0][0] * b[1][1]);
        double product = -b[0][1] / scale;
        double cross = FisherIntegral.ratio(n, product);
        moments[0][0] = (1 + product * cross) / b[0][0];
        moments[1][1] = (1 + product * cross) / b[1][1];
        moments[0][1] = cross / scale;
        moments[1][0] = moments[0][1];
        return constant - n * Math.log(scale) + FisherIntegral.log(n, product);
    }

    @Override
    public double error() {
        return 1e-14;
    }

    @Override
    public double cost() {
        return 400;
    }

    @Override
    public String method() {
        return "Hotelling's series";
    }
}
