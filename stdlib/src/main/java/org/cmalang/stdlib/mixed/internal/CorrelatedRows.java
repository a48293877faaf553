package org.cmalang.stdlib.mixed.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Lazy;

/** The {@link MixedModel} of blocks whose rows are correlated: the matrix of one study, or the studies of one cluster. */
public final class CorrelatedRows implements MixedModel {
    /** The covariance of u in a block. */
    public enum Between {
        /** A variance for each outcome. */
        DIAGONAL,
        /** A covariance matrix of the outcomes, whose cells are held row by row. */
        UNSTRUCTURED,
        /** For one outcome: a variance of each row, and then one that the rows of a block share. */
        THREE_LEVEL
    }

    /** A cluster's covariance matrix is inverted at every step. */
    private static final int MAX_CLUSTER = 1000;

    private final List<Block> blocks;
    private final Between between;
    private final List<IndependentRows> margins;
    private final int coefficients;
    private final Lazy<BlockLeastSquares> common;

    /** {@code margins} has each outcome alone. Its estimates start the search. */
    public CorrelatedRows(List<Block> blocks, Between between, List<IndependentRows> margins) {
        this.blocks = blocks;
        this.between = between;
        this.margins = margins;
        coefficients =
                margins.stream().mapToInt(margin -> margin.design().columns()).sum();
        common = new Lazy<>(() -> new BlockLeastSquares(blocks, coefficients, block -> Dense.copy(block.v())));
    }

    /**
     * The rows of one outcome in clusters.
     *
     * @param within the correlation of the sampling errors inside a cluster
     */
    public static CorrelatedRows clustered(IndependentRows rows, IntUnaryOperator clusterOf, double within) {
        Map<Integer, List<Block>> clusters = new TreeMap<>();
        for (Block row : rows.blocks(0)) {
            clusters.computeIfAbsent(clusterOf.applyAsInt(row.sources()[0]), first -> new ArrayList<>())
                    .add(row);
        }
        List<Block> blocks = new ArrayList<>();
        for (List<Block> members : clusters.values()) {
            if (members.size() > MAX_CLUSTER) {
                throw new AnalysisException(
                        "a cluster has " + members.size() + " studies, and the limit is " + MAX_CLUSTER,
                        "Choose an attribute with smaller clusters, or make it a moderator.");
            }
            Block block = Block.join(members);
            double[][] v = block.v();
            for (int i = 0; i < v.length; i++) {
                for (int j = 0; j < v.length; j++) {
                    v[i][j] = i == j ? v[i][i] : within * Math.sqrt(v[i][i] * v[j][j]);
                }
            }
            blocks.add(block);
        }
        return new CorrelatedRows(blocks, Between.THREE_LEVEL, List.of(rows));
    }

    /** The sum of squares of some blocks of one study each, around the means of their own outcomes. */
    public static LeastSquares aroundMeans(List<Block> some) {
        int[] outcomes = some.stream()
                .flatMapToInt(block -> IntStream.of(block.outcomes()))
                .distinct()
                .sorted()
                .toArray();
        List<Block> renumbered = some.stream()
                .map(block -> new Block(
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

    List<Block> blocks() {
        return blocks;
    }

    List<IndependentRows> margins() {
        return margins;
    }

    Between between() {
        return between;
    }

    @Override
    public LeastSquares common() {
        return common.get();
    }

    @Override
    public double[] estimate(Method method) {
        return between == Between.UNSTRUCTURED
                ? new UnstructuredSearch(this, method == Method.REML).maximise()
                : new VarianceComponents(this, method == Method.REML).maximise();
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

    private double[][] total(Block block, double[] variances) {
        double[][] total = Dense.copy(block.v());
        int[] at = block.outcomes();
        for (int i = 0; i < total.length; i++) {
            total[i][i] += between == Between.UNSTRUCTURED ? 0 : variances[at[i]];
            for (int j = 0; j < total.length && between != Between.DIAGONAL; j++) {
                total[i][j] +=
                        between == Between.THREE_LEVEL ? variances[1] : variances[at[i] * margins.size() + at[j]];
            }
        }
        return total;
    }

    /** One outcome's whole variance between studies. */
    public double tau2(int outcome, double[] variances) {
        return switch (between) {
            case DIAGONAL -> variances[outcome];
            case UNSTRUCTURED -> variances[outcome * (margins.size() + 1)];
            case THREE_LEVEL -> variances[0] + (Double.isNaN(variances[1]) ? 0 : variances[1]);
        };
    }

    /** With three levels it is a profile's. For a matrix it is the Q-profile of that correlation alone, widened to hold the estimate. */
    @Override
    public Interval interval(int outcome, double[] variances, Method method, double level) {
        double tau2 = tau2(outcome, variances);
        if (between == Between.THREE_LEVEL && !Double.isNaN(tau2)) {
            return new VarianceComponents(this, method == Method.REML).intervalOfSum(variances, level);
        }
        Interval alone = margins.get(outcome).interval(0, variances, method, level);
        return new Interval(Math.min(alone.lower(), tau2), Math.max(alone.upper(), tau2));
    }

    /** How many times the model's variance of a coefficient a plain sandwich is, on average. It is cheap. */
    public static double robustVarianceRatio(LeastSquares fit) {
        return fit instanceof BlockLeastSquares blocked ? blocked.meanVarianceRatio() : Double.NaN;
    }

    static AnalysisException notConverged(boolean restricted, String remedy) {
        return new AnalysisException(
                "the " + (restricted ? "REML" : "maximum likelihood")
                        + " fit of the variances between studies did not converge, so there is no estimate",
                remedy);
    }
}
