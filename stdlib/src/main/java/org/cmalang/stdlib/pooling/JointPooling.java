package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/** Pools all the correlations together, by generalised least squares. */
final class JointPooling {
    private JointPooling() {}

    static Pooled pool(Pooling method, StudySet set) {
        boolean random = method.tau().isPresent();
        if (random) {
            Reports.requireReplication(set, "a random-effects model");
            Reml.requireSize(method.between(), set.variableCount());
        }
        int[] reported = set.coverage().reportedPairs();
        List<Block> blocks = Block.ofCorrelations(set, method.at(), method.estimator() == Estimator.JAWA ? 0 : 1);
        List<Effects> margins = margins(set, reported, blocks);
        Gls common = Gls.common(blocks);
        double[][] between = random ? new Reml(blocks, margins, method.between()).maximise() : new double[0][];
        Gls fit = random ? new Gls(blocks, between) : common;

        List<PooledCorrelation> correlations =
                new ArrayList<>(Collections.nCopies(set.pairCount(), PooledCorrelation.UNREPORTED));
        double critical = Distributions.normalCritical(method.level());
        for (int a = 0; a < reported.length; a++) {
            double tau2 = random && margins.get(a).df() > 0 ? between[a][a] : Double.NaN;
            correlations.set(
                    reported[a],
                    PooledCorrelation.of(
                            method.estimator(), fit.mean[a], fit.vcov[a][a], critical, tau2, margins.get(a)));
        }
        double[][] vcov = fit.vcov;
        return new Pooled(
                method,
                set,
                correlations,
                common.q(),
                List.of(),
                () -> spread(vcov, reported, set.pairCount()),
                method.between() == Pooling.Between.UNSTRUCTURED
                        ? Optional.of(spread(withoutLone(between, margins), reported, set.pairCount()))
                        : Optional.empty());
    }

    /** Nothing is known of how a correlation varies if only one study reports it. */
    private static double[][] withoutLone(double[][] between, List<Effects> margins) {
        double[][] known = new double[between.length][between.length];
        for (int a = 0; a < known.length; a++) {
            for (int b = 0; b < known.length; b++) {
                known[a][b] = margins.get(a).df() > 0 && margins.get(b).df() > 0 ? between[a][b] : Double.NaN;
            }
        }
        return known;
    }

    /** Each reported correlation alone, with the sampling variances of the joint fit. */
    private static List<Effects> margins(StudySet set, int[] reported, List<Block> blocks) {
        Coverage coverage = set.coverage();
        double[][] y = new double[reported.length][];
        Arrays.setAll(y, a -> new double[coverage.studies(reported[a])]);
        double[][] v = Dense.copy(y);
        int[] filled = new int[reported.length];
        for (Block block : blocks) {
            for (int i = 0; i < block.at.length; i++) {
                int a = block.at[i];
                y[a][filled[a]] = block.y[i];
                v[a][filled[a]++] = block.v[i][i];
            }
        }
        List<Effects> margins = new ArrayList<>();
        for (int a = 0; a < reported.length; a++) {
            margins.add(new Effects(y[a], v[a], new Design(filled[a])));
        }
        return margins;
    }

    private static Matrix spread(double[][] vcov, int[] reported, int pairs) {
        double[][] all = new double[pairs][pairs];
        for (double[] row : all) {
            Arrays.fill(row, Double.NaN);
        }
        for (int a = 0; a < reported.length; a++) {
            for (int b = 0; b < reported.length; b++) {
                all[reported[a]][reported[b]] = vcov[a][b];
            }
        }
        return Matrix.of(all);
    }
}
