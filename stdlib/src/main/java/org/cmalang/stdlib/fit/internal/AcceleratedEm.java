package org.cmalang.stdlib.fit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;

/**
 * Parameter-expanded EM with Anderson's acceleration: each point is the mix of the last few EM results whose steps
 * cancel best. A mix that is not positive definite or loses likelihood gives way to the plain step, which never does.
 */
final class AcceleratedEm {

    private static final int MEMORY = 12;

    private final ReportedSurface objective;
    private final List<double[]> results = new ArrayList<>();
    private final List<double[]> steps = new ArrayList<>();

    AcceleratedEm(ReportedSurface objective) {
        this.objective = objective;
    }

    /** Ends when no correlation moves by more than the tolerance. */
    Maximum run(double[][] start, int maxIterations, double tolerance) {
        Surface surface = objective.surface();
        double[][] matrix = start;
        double[] x = CorrelationMatrix.ofCovariance(start).pairs().toArray();
        double value = surface.value(matrix);
        double noise = Double.isFinite(value) ? surface.noise() : 0;
        double smallest = Double.POSITIVE_INFINITY;
        int iteration = 0;
        for (int idle = 0; iteration < maxIterations && Double.isFinite(value); ) {
            iteration++;
            double[] plain = surface.expectationMaximisation(matrix);
            double[] step = Dense.step(plain, -1, x);
            double size = Dense.maxAbs(objective.reduce(step));
            Execution.report("maximum likelihood", Math.max(0, Math.min(10, Math.round(-Math.log10(size)))), 10);
            idle = size < smallest ? 0 : idle + 1;
            smallest = Math.min(smallest, size);
            if (size < tolerance || (idle >= 3 && size < Math.min(1e-6, noise))) {
                return new Maximum(objective.reduce(x), value, iteration, Maximum.Outcome.INSIDE);
            }
            double[] next = mix(plain, step);
            matrix = CorrelationMatrix.of(next).toArray();
            double nextValue = valueIfDefinite(matrix);
            if (!(nextValue >= value - noise) && results.size() > 1) {
                results.clear();
                steps.clear();
                next = plain;
                matrix = CorrelationMatrix.of(next).toArray();
                nextValue = valueIfDefinite(matrix);
            }
            if (!Double.isFinite(nextValue)) {
                break;
            }
            x = next;
            value = nextValue;
        }
        return new Maximum(objective.reduce(x), value, iteration, Maximum.Outcome.FAILED);
    }

    private double valueIfDefinite(double[][] matrix) {
        return Cholesky.of(matrix).isPresent() ? objective.surface().value(matrix) : Double.NEGATIVE_INFINITY;
    }

    private double[] mix(double[] result, double[] step) {
        if (results.size() > Math.min(MEMORY - 1, step.length)) {
            results.remove(0);
            steps.remove(0);
        }
        double[][] changes = new double[steps.size()][];
        for (int k = 0; k < changes.length; k++) {
            changes[k] = Dense.step(step, -1, steps.get(k));
        }
        double[][] gram = new double[changes.length][];
        for (int k = 0; k < gram.length; k++) {
            gram[k] = Dense.multiply(changes, changes[k]);
            gram[k][k] *= 1 + 1e-10;
        }
        double[] mixed = result.clone();
        Optional<Cholesky> normalEquations = Cholesky.of(gram);
        if (normalEquations.isPresent()) {
            double[] shares = normalEquations.get().solve(Dense.multiply(changes, step));
            for (int k = 0; k < shares.length; k++) {
                Dense.addMultiple(shares[k], Dense.step(results.get(k), -1, result), mixed);
            }
        }
        results.add(result);
        steps.add(step);
        return mixed;
    }
}
