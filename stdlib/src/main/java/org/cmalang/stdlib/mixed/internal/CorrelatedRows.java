package org.cmalang.stdlib.mixed.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Lazy;

/** The {@link MixedModel} of several correlations, with a block of correlated rows for each study. */
public final class CorrelatedRows implements MixedModel {
    /** The covariance of u in a block. */
    public enum Between {
        /** A variance for each outcome. */
        DIAGONAL,
        /** A covariance matrix of the outcomes, whose cells are held row by row. */
        UNSTRUCTURED
    }

    private final List<RowBlock> blocks;
    private final Between between;
    private final List<IndependentRows> margins;
    private final int coefficients;
    private final Lazy<BlockLeastSquares> common;

    /** {@code margins} has each outcome alone. Its estimates start the search. */
    public CorrelatedRows(List<RowBlock> blocks, Between between, List<IndependentRows> margins) {
        this.blocks = blocks;
        this.between = between;
        this.margins = margins;
        coefficients =
                margins.stream().mapToInt(margin -> margin.design().columns()).sum();
        common = new Lazy<>(() -> new BlockLeastSquares(blocks, coefficients, block -> Dense.copy(block.v())));
    }

    /** The sum of squares of some blocks of one study each, around the means of their own outcomes. */
    public static LeastSquares aroundMeans(List<RowBlock> some) {
        int[] outcomes = some.stream()
                .flatMapToInt(block -> IntStream.of(block.outcomes()))
                .distinct()
                .sorted()
                .toArray();
        List<RowBlock> renumbered = some.stream()
                .map(block -> new RowBlock(
                        block.name(),
                        block.sources(),
                        block.outcomes(),
                        IntStream.of(block.outcomes())
                                .mapToObj(a -> Contrast.of(Arrays.binarySearch(outcomes, a), 1))
                                .toList(),
                        block.y(),
                        block.v()))
                .toList();
        return new BlockLeastSquares(renumbered, outcomes.length, block -> Dense.copy(block.v()));
    }

    List<RowBlock> blocks() {
        return blocks;
    }

    List<IndependentRows> margins() {
        return margins;
    }

    @Override
    public LeastSquares common() {
        return common.get();
    }

    @Override
    public double[] estimate(Method method) {
        if (between == Between.UNSTRUCTURED) {
            return new UnstructuredSearch(this, method == Method.REML).maximise();
        }
        double[] alone = margins.stream()
                .mapToDouble(margin -> margin.estimate(Method.MOMENTS)[0])
                .toArray();
        double[] units = new double[alone.length];
        Arrays.setAll(units, a -> alone[a] + margins.get(a).typicalVariance());
        return new VarianceComponents(
                        variances -> new DiagonalPoint(fit(variances), blocks, alone.length),
                        units,
                        method == Method.REML)
                .maximise(
                        List.of(alone),
                        "Use " + Setting.RANDOM_POOL.with("fisher") + ", or keep fewer variables with "
                                + Setting.VARIABLE_SELECTION + ".");
    }

    @Override
    public LeastSquares at(double[] variances) {
        return fit(variances);
    }

    BlockLeastSquares fit(double[] variances) {
        double[] known = DoubleStream.of(variances)
                .map(variance -> Double.isNaN(variance) ? 0 : variance)
                .toArray();
        return new BlockLeastSquares(blocks, coefficients, block -> total(block, known));
    }

    private double[][] total(RowBlock block, double[] variances) {
        double[][] total = Dense.copy(block.v());
        int[] at = block.outcomes();
        for (int i = 0; i < total.length; i++) {
            if (between == Between.DIAGONAL) {
                total[i][i] += variances[at[i]];
            } else {
                for (int j = 0; j < total.length; j++) {
                    total[i][j] += variances[at[i] * margins.size() + at[j]];
                }
            }
        }
        return total;
    }

    /** One outcome's variance between studies. */
    public double tau2(int outcome, double[] variances) {
        return variances[between == Between.DIAGONAL ? outcome : outcome * (margins.size() + 1)];
    }

    /** How many times the model's variance of a coefficient a plain sandwich is, on average. It is cheap. */
    public static double robustVarianceRatio(LeastSquares fit) {
        return fit instanceof BlockLeastSquares blocked ? blocked.meanVarianceRatio() : Double.NaN;
    }
}
