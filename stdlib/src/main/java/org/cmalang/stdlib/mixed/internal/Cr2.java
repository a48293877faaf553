package org.cmalang.stdlib.mixed.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.linear.internal.SymmetricEigen;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Leverage;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;

/** The correction of Bell and McCaffrey (2002) to the residuals of each cluster, as in Tipton (2015). */
final class Cr2 {
    /** The correction takes the eigenvalues of a matrix with a row for each of a cluster's rows. */
    private static final int MAX_ROWS = 1300;

    /** An eigenvalue this small beside the largest possible one belongs to a residual that is always 0. */
    private static final double ZERO = 1e-12;

    private static final double ROWS_CUBED_WORTH_THREADS = 1e6;

    private Cr2() {}

    /** For one correlation. {@code covariance} gives that of a cluster by its place in the list. */
    static Sandwich ofClusters(
            LeastSquares fit, List<Cluster> some, IntFunction<UpdatedDiagonal> covariance, int clusters) {
        List<Sandwich.Unit> units = new ArrayList<>();
        for (Cluster cluster : some) {
            Execution.checkpoint();
            UpdatedDiagonal own = covariance.apply(units.size());
            Optional<Sandwich.Unit> quick =
                    LargeCr2.pays(cluster) ? LargeCr2.unit(cluster, own, fit) : Optional.empty();
            if (quick.isEmpty()) {
                requireSize(
                        cluster.size(),
                        " where one cluster alone determines a coefficient",
                        "Merge categories of the moderators, or choose smaller clusters.");
            }
            units.add(quick.orElseGet(() -> unit(cluster.index, cluster.asBlock(own), fit)));
        }
        return Sandwich.ofLinearModel(fit.information, units, clusters);
    }

    /** For blocks with their whole covariance. */
    static Sandwich ofBlocks(LeastSquares fit, List<RowBlock> blocks, IntUnaryOperator clusterOf, int clusters) {
        Map<Integer, List<RowBlock>> byCluster = new TreeMap<>();
        for (RowBlock block : blocks) {
            byCluster
                    .computeIfAbsent(clusterOf.applyAsInt(block.sources()[0]), first -> new ArrayList<>())
                    .add(block);
        }
        List<Map.Entry<Integer, List<RowBlock>>> all = List.copyOf(byCluster.entrySet());
        double work = 0;
        for (List<RowBlock> members : byCluster.values()) {
            int rows = members.stream().mapToInt(RowBlock::size).sum();
            work += Math.pow(rows, 3);
            requireSize(
                    rows,
                    "",
                    "Choose smaller clusters or fewer variables, or use " + Setting.POOL.with("fisher") + ".");
        }
        Sandwich.Unit[] units = new Sandwich.Unit[all.size()];
        Execution.forEach(
                "robust errors",
                units.length,
                work > ROWS_CUBED_WORTH_THREADS,
                k -> units[k] =
                        unit(all.get(k).getKey(), RowBlock.join(all.get(k).getValue()), fit));
        return Sandwich.ofLinearModel(fit.information, List.of(units), clusters);
    }

    private static void requireSize(int rows, String where, String remedy) {
        if (rows > MAX_ROWS) {
            throw new AnalysisException(
                    "a cluster has " + rows + " correlations, and the limit for robust errors" + where + " is "
                            + MAX_ROWS,
                    remedy);
        }
    }

    /** The symmetric A that gives the residuals the errors' covariance Φ = LL' is L (L'CL)^(-1/2) L', where C is theirs. */
    private static Sandwich.Unit unit(int index, RowBlock block, LeastSquares fit) {
        int n = block.size();
        Cholesky factor = Cholesky.of(block.v()).orElseThrow();
        double[][] upper = new double[n][n];
        double largest = 0;
        for (int i = 0; i < n; i++) {
            int row = i;
            Arrays.setAll(upper[i], j -> factor.lower(j, row));
            largest = Math.max(largest, block.v()[i][i]);
        }
        double[][] ofResiduals = Dense.copy(block.v());
        Dense.addMultiple(-1, Contrast.congruent(block.x(), fit.vcov), ofResiduals);
        double zero = ZERO * largest * largest;
        double[][] root = new SymmetricEigen(Dense.congruent(upper, ofResiduals))
                .map(value -> value > zero ? 1 / Math.sqrt(value) : 0);
        // AW = L root inverse(L), and WAΦAW is the square of L' times that.
        double[][] weights =
                Dense.multiply(Dense.transpose(upper), Dense.multiply(root, factor.whiten(Dense.identity(n))));
        double[][] half = Dense.multiply(upper, weights);
        double[] score = new double[fit.beta.length];
        block.addProduct(Contrast.of(block.residuals(fit.beta)).ofRows(weights), score);
        Leverage.Block rows = new Leverage.Block(block.x(), weights, Dense.multiply(Dense.transpose(half), half), 1);
        return new Sandwich.Unit(index, new Leverage(List.of(rows)), 1, score);
    }
}
