package org.cmalang.stdlib.uncertainty.internal;

import java.util.List;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * How the score X'AWe of a cluster depends on its data, where e are its residuals, W their inverse covariance, and A a
 * correction. The cluster consists of independent blocks.
 */
public final class Leverage {
    /**
     * Some rows of the cluster.
     *
     * @param rows X: how the mean of each row moves with the parameters
     * @param weights AW
     * @param variance the covariance of WA'e, if e were the errors
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Block(List<Contrast> rows, double[][] weights, double[][] variance, double scale) {
        /** Without a correction. */
        public static Block of(List<Contrast> rows, double[][] information, double scale) {
            return new Block(rows, information, information, scale);
        }

        private double[] means(double[] parameters) {
            double[] means = new double[rows.size()];
            for (int r = 0; r < means.length; r++) {
                means[r] = rows.get(r).dot(parameters);
            }
            return means;
        }
    }

    private final List<Block> blocks;

    public Leverage(List<Block> blocks) {
        this.blocks = List.copyOf(blocks);
    }

    /** X'AWXv. */
    double[] times(double[] v) {
        double[] product = new double[v.length];
        for (Block block : blocks) {
            double[] weighted = Dense.multiply(block.weights(), block.means(v));
            for (int r = 0; r < weighted.length; r++) {
                block.rows().get(r).addTo(block.scale() * weighted[r], product);
            }
        }
        return product;
    }

    /** The covariance of u'score and v'score, if the residuals were the errors. */
    double covariance(double[] u, double[] v) {
        double sum = 0;
        for (Block block : blocks) {
            sum += block.scale() * Dense.dot(block.means(u), Dense.multiply(block.variance(), block.means(v)));
        }
        return sum;
    }

    /** Adds a multiple of X'AWX. */
    public void addTo(double weight, double[][] information) {
        for (Block block : blocks) {
            double[][] scaled = new double[block.rows().size()][block.rows().size()];
            Dense.addMultiple(weight * block.scale(), block.weights(), scaled);
            Contrast.addCongruent(block.rows(), scaled, information);
        }
    }
}
