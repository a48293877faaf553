package org.cmalang.stdlib.mixed.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;
import org.junit.jupiter.api.Test;

/** The methods whose cost is linear in a cluster's size, against those that invert its whole matrix. */
class ClusteredRowsTest {
    private static final int[] SIZES = {1, 3, 30, 45, 60};
    private static final int[] CLUSTER_OF = IntStream.range(0, SIZES.length)
            .flatMap(k -> IntStream.range(0, SIZES[k]).map(row -> k))
            .toArray();

    /** Sample sizes from 10 to 100,000, and if asked a category that only the last cluster has. */
    private static IndependentRows rows(Random random, boolean loneCategory) {
        int count = CLUSTER_OF.length;
        double[] shared = random.doubles(SIZES.length, -.3, .3).toArray();
        double[] v =
                random.doubles(count, -5, -1).map(power -> Math.pow(10, power)).toArray();
        double[] y = new double[count];
        Arrays.setAll(y, i -> shared[CLUSTER_OF[i]] + Math.sqrt(v[i] + .005) * random.nextGaussian());
        Design design = new Design(count);
        design.add("age", random.doubles(count).toArray());
        if (loneCategory) {
            design.add(
                    "trial",
                    IntStream.range(0, count)
                            .mapToDouble(i -> i >= count - 5 ? 1 : 0)
                            .toArray());
        }
        return new IndependentRows(y, v, design);
    }

    @Test
    void fitAndSandwichAreThoseOfWholeMatrices() {
        for (int seed = 0; seed < 12; seed++) {
            IndependentRows rows = rows(new Random(seed), seed >= 9);
            double within = seed % 2 * .7;
            double[] variances = {seed % 3 == 0 ? 0 : .01, seed % 4 == 0 ? 0 : .05};
            LeastSquares quick = new ClusteredRows(rows, row -> CLUSTER_OF[row], within).at(variances);
            List<RowBlock> blocks = Cluster.split(rows, row -> CLUSTER_OF[row]).stream()
                    .map(cluster -> cluster.asBlock(cluster.covariance(within, variances[0], variances[1])))
                    .toList();
            LeastSquares whole = new BlockLeastSquares(blocks, rows.design().columns(), block -> Dense.copy(block.v()));
            assertThat(quick.loglik(true)).isCloseTo(whole.loglik(true), withinPercentage(1e-7));
            Sandwich found = quick.sandwich(row -> CLUSTER_OF[row], SIZES.length);
            Sandwich expected = whole.sandwich(row -> CLUSTER_OF[row], SIZES.length);
            Contrast slope = Contrast.of(1, 1);
            assertThat(found.variance(slope))
                    .as("seed %d", seed)
                    .isCloseTo(expected.variance(slope), withinPercentage(1e-4));
            assertThat(found.distribution(List.of(slope)).df())
                    .as("seed %d", seed)
                    .isCloseTo(expected.distribution(List.of(slope)).df(), withinPercentage(1e-4));
        }
    }

    @Test
    void noPointOfAGridIsAboveTheEstimate() {
        for (int seed = 0; seed < 10; seed++) {
            ClusteredRows model =
                    new ClusteredRows(rows(new Random(seed), false), row -> CLUSTER_OF[row], seed % 2 * .5);
            double top = model.at(model.estimate(MixedModel.Method.REML)).kernel(true);
            for (int point = 0; point < 144; point++) {
                double[] variances = {Math.pow(.4, point % 12), Math.pow(.4, Math.floorDiv(point, 12))};
                assertThat(model.at(variances).kernel(true)).isLessThan(top + 1e-9);
            }
        }
    }
}
