package org.cmalang.stdlib.bias.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/**
 * The method of Duval and Tweedie (2000), with their estimator L0 around the REML estimate.
 *
 * @param z Fisher's z of the studies that are filled in
 * @param v their sampling variances
 * @param adjusted the random-effects estimate with them
 */
public record TrimAndFill(Vector z, Vector v, Parameters adjusted) {
    private static final int MAX_ROUNDS = 100;

    /** {@code sign} is that of the correlations that publication favours. */
    public static TrimAndFill of(Reported reported, int sign) {
        int k = reported.count();
        int[] order = IntStream.range(0, k)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> sign * reported.z()[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] z =
                IntStream.of(order).mapToDouble(i -> sign * reported.z()[i]).toArray();
        double[] v = Dense.select(reported.v(), order);
        int missing = 0;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double centre = Reported.pooled(Arrays.copyOf(z, k - missing), Arrays.copyOf(v, k - missing))
                    .beta()[0];
            int next = missingAround(centre, z);
            if (next == missing) {
                Vector filled = Vector.generate(missing, i -> sign * (2 * centre - z[k - 1 - i]));
                Vector variances = Vector.generate(missing, i -> v[k - 1 - i]);
                LeastSquares fit = Reported.pooled(join(reported.z(), filled), join(reported.v(), variances));
                return new TrimAndFill(
                        filled, variances, Reported.correlation(fit.beta()[0], Contrast.of(0, 1), fit.uncertainty()));
            }
            missing = next;
        }
        throw new AnalysisException(
                "trim and fill did not settle on a number of missing studies", "Use another method.");
    }

    /** L0, from the ranks of the distances that lie above the centre. */
    private static int missingAround(double centre, double[] z) {
        double k = z.length;
        int[] byDistance = IntStream.range(0, z.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(z[i] - centre)))
                .mapToInt(i -> i)
                .toArray();
        double ranks = IntStream.range(0, z.length)
                .filter(rank -> z[byDistance[rank]] > centre)
                .mapToDouble(rank -> rank + 1)
                .sum();
        return (int) Math.max(0, Math.min(k - 1, Math.rint((4 * ranks - k * (k + 1)) / (2 * k - 1))));
    }

    private static double[] join(double[] real, Vector filled) {
        return DoubleStream.concat(DoubleStream.of(real), DoubleStream.of(filled.toArray()))
                .toArray();
    }

    /** The number of studies that are filled in. */
    public int filled() {
        return z.size();
    }
}
