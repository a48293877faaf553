package org.cmalang.stdlib.structure.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** A free matrix, with Fisher's z of each reported correlation as a parameter. */
public final class FisherStructure implements Structure {
    private final int[] reported;
    private final double[] filling;

    /** The correlations that no study reports keep the values that they have in {@code completed}. */
    public FisherStructure(StudySet studies, CorrelationMatrix completed) {
        reported = studies.coverage().reportedPairs();
        filling = completed.pairs().toArray();
    }

    /** The parameters of the matrix that this was made with. */
    public double[] start() {
        return DoubleStream.of(Dense.select(filling, reported)).map(FisherZ::of).toArray();
    }

    @Override
    public int dimension() {
        return reported.length;
    }

    @Override
    public double[] correlations(double[] z) {
        double[] rho = filling.clone();
        for (int a = 0; a < z.length; a++) {
            rho[reported[a]] = Math.tanh(z[a]);
        }
        return rho;
    }

    @Override
    public List<Contrast> jacobian(double[] z) {
        List<Contrast> rows = new ArrayList<>(Collections.nCopies(filling.length, Contrast.ZERO));
        for (int a = 0; a < z.length; a++) {
            rows.set(reported[a], Contrast.of(a, Math.pow(Math.cosh(z[a]), -2)));
        }
        return rows;
    }

    @Override
    public double[][] secondDerivatives(double[] z, double[] weights) {
        double[][] hessian = new double[z.length][z.length];
        for (int a = 0; a < z.length; a++) {
            hessian[a][a] = -2 * weights[reported[a]] * Math.tanh(z[a]) / Math.pow(Math.cosh(z[a]), 2);
        }
        return hessian;
    }
}
