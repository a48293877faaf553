package org.cmalang.stdlib.density.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Study;

/** The cells of a study's matrix that it does not report, although it reports others of both their variables. */
public final class Gaps {
    private static final int MAX_GAPS = 2000;

    public final int count;
    public final int[] first;
    public final int[] second;
    private final int p;

    public Gaps(Study study) {
        p = study.size();
        List<Pairs.Pair> gaps = study.r().isComplete()
                ? List.of()
                : Pairs.all(p).stream()
                        .filter(pair -> Double.isNaN(study.r().get(pair.first(), pair.second())))
                        .toList();
        count = gaps.size();
        if (count > MAX_GAPS) {
            throw new AnalysisException(
                    "study " + study.name() + " leaves " + count + " correlations among its variables unreported",
                    "At most " + MAX_GAPS + " can be integrated out. Keep fewer variables with "
                            + Setting.VARIABLE_SELECTION + ".");
        }
        first = gaps.stream().mapToInt(Pairs.Pair::first).toArray();
        second = gaps.stream().mapToInt(Pairs.Pair::second).toArray();
    }

    /** How many pairs of gaps share a variable. */
    public long adjacentPairs() {
        return Stream.of(neighbours())
                .mapToLong(BitSet::cardinality)
                .map(d -> d * (d - 1) / 2)
                .sum();
    }

    /** How many sets of three variables have no reported correlation. */
    public long triangles() {
        BitSet[] neighbours = neighbours();
        long corners = 0;
        for (int g = 0; g < count; g++) {
            corners += neighbours[first[g]].stream()
                    .filter(neighbours[second[g]]::get)
                    .count();
        }
        return corners / 3;
    }

    private BitSet[] neighbours() {
        BitSet[] neighbours = Stream.generate(BitSet::new).limit(p).toArray(BitSet[]::new);
        for (int g = 0; g < count; g++) {
            neighbours[first[g]].set(second[g]);
            neighbours[second[g]].set(first[g]);
        }
        return neighbours;
    }

    /** Writes the cells, which follow the p scales in θ, into a matrix. */
    public void fill(double[] theta, double[][] r) {
        for (int g = 0; g < count; g++) {
            r[first[g]][second[g]] = theta[p + g];
            r[second[g]][first[g]] = theta[p + g];
        }
    }

    /**
     * What Laplace's method loses on |R| to the power a - 1 if all correlations are 0. Integrating a cell out then gives
     * a beta function, whose power has risen by ½ for each variable that an earlier cell ties to it.
     */
    public double laplaceLoss(double a) {
        double lost = 0;
        boolean[][] integrated = new boolean[p][p];
        for (int g = 0; g < count; g++) {
            int i = first[g];
            int j = second[g];
            double power = a;
            for (int k = 0; k < p; k++) {
                power += integrated[i][k] || integrated[j][k] ? 0.5 : 0;
            }
            lost += Gamma.logGamma(power) - Gamma.logGamma(power + 0.5) + Math.log(a) / 2;
            integrated[i][j] = true;
            integrated[j][i] = true;
        }
        return lost;
    }

    /** Adds the mean of DKD, where D is the change in a matrix when θ has this covariance and the cells these factors. */
    public void addMeanSandwich(double[][] k, double[][] covariance, IntToDoubleFunction factor, double[][] target) {
        for (int g = 0; g < count; g++) {
            int i = first[g];
            int j = second[g];
            double own = factor.applyAsDouble(g);
            for (int f = 0; f < count; f++) {
                double c = covariance[p + g][p + f] * own * factor.applyAsDouble(f);
                target[i][second[f]] += c * k[j][first[f]];
                target[i][first[f]] += c * k[j][second[f]];
                target[j][second[f]] += c * k[i][first[f]];
                target[j][first[f]] += c * k[i][second[f]];
            }
        }
    }

    /** K_ik K_jl + K_il K_jk for the cell (k, l) of a gap. */
    public double product(double[][] k, int i, int j, int gap) {
        return k[i][first[gap]] * k[j][second[gap]] + k[i][second[gap]] * k[j][first[gap]];
    }
}
