package org.cmalang.stdlib.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/**
 * Draws the studies of one replication.
 *
 * @param nu of an inverse Wishart distribution of the studies' true matrices; infinite for none
 * @param tau for each correlation, the standard deviation of a normal Fisher's z between studies; empty for none
 * @param unreported the chance that a study does not report a correlation
 * @param skew that of the independent components from which each subject's values are made; 0 for normal data
 */
record StudyGenerator(double nu, Optional<Vector> tau, double unreported, double skew) {
    static final StudyGenerator PLAIN = new StudyGenerator(Double.POSITIVE_INFINITY, Optional.empty(), 0, 0);

    private static final int MAX_ATTEMPTS = 1000;

    StudySet draw(StudySet population, Cholesky factor, UniformRandomProvider random) {
        List<double[]> drawn = new ArrayList<>();
        for (Study study : population.studies()) {
            Cholesky own = truth(study.r(), factor, random);
            drawn.add((skew == 0 ? Bartlett.draw(own, study.n(), random) : skewedSample(own, study.n(), random))
                    .pairs()
                    .toArray());
        }
        boolean[][] hidden = gaps(drawn.size(), population.pairCount(), random);
        List<Study> studies = new ArrayList<>();
        for (int k = 0; k < drawn.size(); k++) {
            double[] r = drawn.get(k);
            for (int pair = 0; pair < hidden[k].length; pair++) {
                r[pair] = hidden[k][pair] ? Double.NaN : r[pair];
            }
            studies.add(population.study(k).withCorrelations(CorrelationMatrix.of(r)));
        }
        return StudySet.of(population.variables(), studies);
    }

    /** The factor of one study's true matrix. One that is not positive definite is drawn again. */
    private Cholesky truth(CorrelationMatrix rho, Cholesky factor, UniformRandomProvider random) {
        if (Double.isInfinite(nu) && tau.isEmpty()) {
            return factor;
        }
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            CorrelationMatrix own = tau.isPresent()
                    ? withNormalZ(rho, random)
                    : Bartlett.drawInverse(factor, nu + rho.size() - 1, random);
            Optional<Cholesky> possible = Cholesky.of(own.toArray());
            if (possible.isPresent()) {
                return possible.get();
            }
        }
        throw new AnalysisException(
                "with so much variation, hardly any study's true matrix is positive definite", "Choose less.");
    }

    /** The share of the true matrices that normal z make impossible, and that are drawn again. */
    double impossibleShare(CorrelationMatrix rho, UniformRandomProvider random) {
        long impossible = IntStream.range(0, tau.isPresent() ? MAX_ATTEMPTS : 0)
                .filter(draw -> !withNormalZ(rho, random).isPositiveDefinite())
                .count();
        return impossible / (double) MAX_ATTEMPTS;
    }

    private CorrelationMatrix withNormalZ(CorrelationMatrix rho, UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] own = rho.pairs().toArray();
        Arrays.setAll(
                own, pair -> Math.tanh(FisherZ.of(own[pair]) + tau.orElseThrow().get(pair) * normal.sample()));
        return CorrelationMatrix.of(own);
    }

    /** Each subject is L times independent gamma variates, which keeps the correlations. */
    private CorrelationMatrix skewedSample(Cholesky factor, int n, UniformRandomProvider random) {
        int p = factor.size();
        ContinuousSampler gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, 4 / (skew * skew), 1);
        double[] mean = new double[p];
        double[][] scatter = new double[p][p];
        for (int subject = 1; subject <= n; subject++) {
            double[] deviation = new double[p];
            for (int j = 0; j < p; j++) {
                double component = gamma.sample();
                for (int i = j; i < p; i++) {
                    deviation[i] += factor.lower(i, j) * component;
                }
            }
            Dense.addMultiple(-1, mean, deviation);
            Dense.addMultiple(1.0 / subject, deviation, mean);
            for (int i = 0; i < p; i++) {
                Dense.addMultiple(deviation[i] * (subject - 1) / subject, deviation, scatter[i]);
            }
            if (subject % 10_000 == 0) {
                Execution.checkpoint();
            }
        }
        return CorrelationMatrix.ofCovariance(scatter);
    }

    /** Every study keeps a correlation, and every correlation a study. */
    private boolean[][] gaps(int studies, int pairs, UniformRandomProvider random) {
        boolean[][] hidden = new boolean[studies][unreported == 0 ? 0 : pairs];
        for (int k = 0; k < studies && unreported > 0; k++) {
            int kept = 0;
            for (int pair = 0; pair < pairs; pair++) {
                hidden[k][pair] = random.nextDouble() < unreported;
                kept += hidden[k][pair] ? 0 : 1;
            }
            if (kept == 0) {
                hidden[k][random.nextInt(pairs)] = false;
            }
        }
        for (int pair = 0; pair < hidden[0].length; pair++) {
            int column = pair;
            if (Stream.of(hidden).allMatch(row -> row[column])) {
                hidden[random.nextInt(studies)][pair] = false;
            }
        }
        return hidden;
    }
}
