package org.cmalang.stdlib.inference.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.structure.internal.ParametricMaximum;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Lazy;

/** Inference from the ratios of a fit's own likelihood. */
public final class RatioInference implements Inference {
    private final FittedModel fit;
    private final Optional<Fit> free;
    private final Supplier<ParametricMaximum> maximum;
    private final IntFunction<SmoothFunction> quantities;
    private final IntFunction<SmoothFunction> parameters;
    private final boolean testsByRatio;

    private RatioInference(
            FittedModel fit,
            Optional<Fit> free,
            Supplier<ParametricMaximum> maximum,
            IntFunction<SmoothFunction> quantities,
            IntFunction<SmoothFunction> parameters,
            boolean testsByRatio) {
        this.fit = fit;
        this.free = free;
        this.maximum = maximum;
        this.quantities = quantities;
        this.parameters = parameters;
        this.testsByRatio = testsByRatio;
    }

    /**
     * For a fit whose quantities are functions of the parameters of a maximum.
     *
     * @param quantities its correlations in pair order, and then its labelled coefficients
     * @param parameters those of {@link FittedModel#parameters}
     * @param testsByRatio false where only the intervals are a profile's, as in a fit in two stages
     */
    public static Inference of(
            FittedModel fit,
            ParametricMaximum maximum,
            IntFunction<SmoothFunction> quantities,
            IntFunction<SmoothFunction> parameters,
            boolean testsByRatio) {
        return new RatioInference(fit, Optional.empty(), () -> maximum, quantities, parameters, testsByRatio);
    }

    /** For a fit that is a maximum over the reported correlations themselves. */
    public static Inference ofMatrix(FittedModel fit, Fit maximum) {
        int[] reported = fit.studies().coverage().reportedPairs();
        IntFunction<SmoothFunction> correlations =
                pair -> Contrast.of(Arrays.binarySearch(reported, pair), 1).function();
        return new RatioInference(
                fit,
                maximum.constraints().isEmpty() ? Optional.of(maximum) : Optional.empty(),
                new Lazy<>(
                        () -> ParametricMaximum.of(maximum, Constraints.through(maximum.constraints(), correlations))),
                correlations,
                correlations,
                true);
    }

    @Override
    public boolean profiles() {
        return true;
    }

    @Override
    public Optional<Fit> commonEffect() {
        return free.filter(plain ->
                fit.heterogeneity().isEmpty() && plain.likelihood().sampling().isPlain());
    }

    @Override
    public List<Interval> intervals(double level) {
        if (free.isPresent()) {
            return Intervals.profile(free.get(), level).each();
        }
        Parameters estimates = fit.parameters();
        Interval[] limits = new Interval[estimates.size()];
        Execution.forEach(
                "profile limits",
                limits.length,
                i -> limits[i] = Double.isNaN(estimates.scaled(i))
                        ? new Interval(Double.NaN, Double.NaN)
                        : maximum.get().profileInterval(parameters.apply(i), level));
        return List.of(limits);
    }

    @Override
    public Restrictions restrict(Hypothesis hypothesis) {
        if (!testsByRatio) {
            return new WaldInference(fit).restrict(hypothesis);
        }
        if (fit.criterion().filter(Criterion::bounded).isPresent()) {
            throw new AnalysisException(
                    "this fit is restricted by inequalities, so a test within it has no known distribution",
                    "Test on the fit without them.");
        }
        Quantities named = Quantities.of(fit, hypothesis);
        return new Restrictions(named, true, constraints -> best(named.all(), constraints));
    }

    private Restrictions.Best best(Parameters all, List<LinearConstraint> constraints) {
        if (free.isPresent()) {
            Fit restricted = Mle.fit(free.get().likelihood(), constraints);
            return new Restrictions.Best(
                    restricted.rho().pairs(), 2 * (free.get().loglik() - restricted.loglik()));
        }
        ParametricMaximum restricted = maximum.get()
                .under(Constraints.through(constraints, quantities))
                .orElseThrow(() -> new AnalysisException(
                        "the search for the maximum under the hypothesis did not converge",
                        "Check that the model of this fit can satisfy it."));
        double[] point = restricted.point();
        return new Restrictions.Best(
                Vector.generate(
                        all.size(),
                        i -> Double.isNaN(all.scaled(i))
                                ? Double.NaN
                                : quantities.apply(i).value(point)),
                2 * (maximum.get().value().loglik() - restricted.value().loglik()));
    }

    @Override
    public Fit jointLikelihood(double level) {
        return free.orElseGet(() -> new WaldInference(fit).jointLikelihood(level));
    }
}
