package org.cmalang.stdlib.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.fit.internal.Surface;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The likelihood of one population correlation matrix shared by a set of studies. It is immutable. */
public final class Likelihood implements Model {
    /**
     * The log-likelihood at a point.
     *
     * @param error an estimate of its absolute numerical error, not a bound
     * @param methods how the integrals were computed, in words
     */
    public record Value(double loglik, double error, List<String> methods) {
        /** exp(loglik), or NaN where a double cannot hold it. */
        public double likelihood() {
            double likelihood = Math.exp(loglik);
            return likelihood >= Double.MIN_NORMAL && Double.isFinite(likelihood) ? likelihood : Double.NaN;
        }
    }

    private static final double COSTLY_NANOSECONDS = 1e6;

    private final StudySet studies;
    private final SamplingModel sampling;

    @Internal
    public Likelihood(StudySet studies, SamplingModel sampling) {
        this.studies = studies;
        this.sampling = sampling;
    }

    /** The product of the exact densities of the reported correlations. */
    public static Likelihood exact(StudySet studies) {
        return exact(studies, Integration.AUTO);
    }

    public static Likelihood exact(StudySet studies, Integration integration) {
        return new Likelihood(studies, SamplingModel.common(Optional.of(integration)));
    }

    /**
     * The normal likelihood with means, variances and unreported cells maximised out. It is relative to a perfect fit
     * of every study, so -2 loglik is the chi-square of structural equation models.
     */
    public static Likelihood normal(StudySet studies) {
        return new Likelihood(studies, SamplingModel.common(Optional.empty()));
    }

    public StudySet studies() {
        return studies;
    }

    /** How the exact likelihood is integrated. The normal one has no integral. */
    public Optional<Integration> integration() {
        return sampling.integration();
    }

    @Internal
    public SamplingModel sampling() {
        return sampling;
    }

    /** The maximum of the same kind of likelihood for these studies. */
    @Override
    public Fit fit(StudySet others) {
        return Mle.fit(of(others));
    }

    @Override
    public String description() {
        return (isExact() ? "Exact" : "Normal") + " likelihood, common effect";
    }

    public boolean isExact() {
        return integration().isPresent();
    }

    /** The same kind of likelihood for other studies. */
    public Likelihood of(StudySet others) {
        return new Likelihood(others, sampling);
    }

    /** The same likelihood to about 1e-3 a study, which is enough for regions and pictures. */
    public Likelihood coarse() {
        return by(Integration.COARSE);
    }

    /** Whether its integration was left to choose, and takes so long that many fits call for a quicker one. */
    @Internal
    public boolean isCostly() {
        return integration().orElse(null) instanceof Integration.Auto auto
                && !auto.isCoarse()
                && new Surface(studies, sampling).cost() > COSTLY_NANOSECONDS;
    }

    /** With another integration, if it is exact. */
    Likelihood by(Integration integration) {
        return new Likelihood(studies, sampling.with(integration));
    }

    /** The value at a positive definite matrix. Correlations that no study reports may be NaN. */
    public Value at(CorrelationMatrix rho) {
        return describe(evaluate(rho));
    }

    /**
     * A function for many evaluations on one thread, which is minus infinity outside the positive definite set. It is
     * fastest when each point is near the last. It ignores correlations that no study reports.
     */
    public ToDoubleFunction<CorrelationMatrix> evaluator() {
        ReportedSurface objective = objective();
        return rho -> objective.value(objective.reduce(rho.pairs().toArray()));
    }

    /** The standard deviations of a study's variables that fit best at {@code rho}, as multiples of the sample ones. */
    public Vector sdRatios(int study, CorrelationMatrix rho) {
        return evaluate(rho).deviationRatios(study);
    }

    /** A fresh copy of the likelihood as a function, for one thread. */
    @Internal
    public ReportedSurface objective() {
        return new ReportedSurface(studies, sampling);
    }

    /** The last value of a surface. */
    @Internal
    public static Value describe(Surface surface) {
        return new Value(surface.lastValue(), surface.error(), surface.methods());
    }

    private Surface evaluate(CorrelationMatrix rho) {
        if (rho.size() != studies.variableCount()) {
            throw new AnalysisException(
                    "rho has " + Words.count(Pairs.count(rho.size()), "correlation", "correlations") + ", but the "
                            + studies.variableCount() + " variables have " + studies.pairCount(),
                    "Give them in pair order: " + Words.list(studies.pairLabels()) + ".");
        }
        ReportedSurface objective = objective();
        double[] x = objective.reduce(rho.pairs().toArray());
        if (Double.isNaN(Dense.maxAbs(x))) {
            throw new AnalysisException(
                    "rho is NA for a correlation that a study reports", "Give a number for each reported correlation.");
        }
        if (rho.isComplete() ? !rho.isPositiveDefinite() : !objective.moveTo(x)) {
            throw new AnalysisException(
                    "rho is not a possible correlation matrix (not positive definite)",
                    "Each correlation lies strictly between -1 and 1, and two strong ones limit a third. Check the values and signs.");
        }
        if (!Double.isFinite(objective.surface().value(rho.isComplete() ? rho.toArray() : objective.matrix()))) {
            throw new AnalysisException(
                    "rho is too nearly singular for its likelihood to be computed", "Move it a little towards 0.");
        }
        return objective.surface();
    }
}
