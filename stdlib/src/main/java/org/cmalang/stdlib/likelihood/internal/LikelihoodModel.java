package org.cmalang.stdlib.likelihood.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.correction.internal.Reliabilities;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.RestrictedMle;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.randomeffects.internal.SpreadEstimate;
import org.cmalang.stdlib.structure.internal.ModeratedStructure;
import org.cmalang.stdlib.study.StudySet;

/**
 * A matrix that is fitted by maximum likelihood.
 *
 * @param variation how the studies' true correlations are distributed; empty for a common effect
 * @param where what the matrix must satisfy, at the moderators' means
 * @param moderators the terms in which Fisher's z of each correlation is linear
 */
public record LikelihoodModel(
        SamplingModel sampling,
        Optional<Variation> variation,
        ErrorModel errors,
        Hypothesis where,
        List<String> moderators)
        implements Model {
    /** A distribution between studies, and whether its spread is estimated by REML. */
    public record Variation(Mixing mixing, boolean byReml) {}

    public static final LikelihoodModel EXACT = of(SamplingModel.common(Optional.of(Integration.AUTO)));

    /** A common effect with nothing else. */
    public static LikelihoodModel of(SamplingModel sampling) {
        return new LikelihoodModel(
                sampling, Optional.empty(), ErrorModel.INFORMATION, Hypothesis.UNRESTRICTED, List.of());
    }

    public LikelihoodModel with(Variation other, ErrorModel otherErrors) {
        return new LikelihoodModel(sampling, Optional.of(other), otherErrors, where, moderators);
    }

    public LikelihoodModel with(Hypothesis hypothesis, List<String> terms) {
        return new LikelihoodModel(sampling, variation, errors, hypothesis, terms);
    }

    LikelihoodModel quick() {
        return new LikelihoodModel(sampling.with(TermFamily.QUICK), variation, errors, where, moderators);
    }

    @Override
    public LikelihoodModel withCommonEffect() {
        return new LikelihoodModel(sampling, Optional.empty(), errors, where, moderators);
    }

    @Override
    public Optional<String> clusterAttribute() {
        return errors.cluster();
    }

    @Override
    public String description() {
        return (sampling.integration().isPresent() ? "Exact" : "Normal") + " likelihood, "
                + (variation.isPresent() ? "random effects" : "common effect")
                + (sampling.attenuated() ? ", corrected for unreliability" : "")
                + (errors.robust() ? ", robust errors" : "");
    }

    @Override
    public LikelihoodFit fit(StudySet studies) {
        return moderators.isEmpty() ? fitMatrix(studies, Optional.empty()) : new ModeratedFit(this, studies);
    }

    /** Without the moderators, and perhaps from a matrix that is near the estimate. */
    public MatrixFit fitMatrix(StudySet studies, Optional<CorrelationMatrix> near) {
        return fitMatrix(studies, near, Optional.empty());
    }

    MatrixFit fitMatrix(StudySet studies, Optional<CorrelationMatrix> near, Optional<Double> nearSpread) {
        int[] reported = studies.coverage().reportedPairs();
        Optional<SpreadEstimate> spread = spread(
                studies,
                Optional.empty(),
                near.map(rho -> Dense.select(rho.pairs().toArray(), reported)),
                nearSpread);
        Likelihood likelihood =
                new Likelihood(studies, spread.map(SpreadEstimate::sampling).orElse(sampling));
        Fit fit;
        if (!where.equals(Hypothesis.UNRESTRICTED)) {
            fit = RestrictedMle.fit(likelihood, where);
        } else if (spread.isPresent()) {
            fit = Mle.fitNear(likelihood, spread.get().estimate());
        } else {
            fit = near.isPresent()
                    ? Mle.fitNear(likelihood, Dense.select(near.get().pairs().toArray(), reported))
                    : Mle.fit(likelihood);
        }
        return new MatrixFit(this, fit, spread);
    }

    /** The best matrix with this many decimals, under a common effect. */
    public MatrixFit onGrid(StudySet studies, int digits) {
        return new MatrixFit(this, Mle.onGrid(new Likelihood(studies, sampling), digits), Optional.empty());
    }

    Optional<SpreadEstimate> spread(
            StudySet studies, Optional<ModeratedStructure> moderated, Optional<double[]> start, Optional<Double> near) {
        if (variation.filter(chosen -> chosen.mixing() == Mixing.NORMAL).isPresent() && studies.variableCount() > 2) {
            throw new AnalysisException(
                    "a normal Fisher's z between studies is a model for one correlation, and these studies have "
                            + studies.variableCount() + " variables",
                    "Use " + Setting.RANDOM_MLE + " without " + Setting.BETWEEN + ", or "
                            + Setting.RANDOM_POOL.with("gls") + ". Or choose one correlation with "
                            + Setting.VARIABLE_SELECTION.with("A", "B") + ".");
        }
        return variation.map(chosen ->
                new SpreadEstimate(chosen.mixing(), studies, sampling, moderated, chosen.byReml(), start, near));
    }

    /** What a fit of this model has maximised. */
    public Criterion criterion(double loglik, int meanParameters, boolean bounded, Predicate<FittedModel> contains) {
        return new Criterion(
                sampling.integration().isPresent() ? "the exact likelihood" : "the normal likelihood",
                loglik,
                loglik,
                meanParameters,
                bounded,
                variation
                        .map(chosen ->
                                new Criterion.Variances(Set.of(chosen.mixing().name()), 1, chosen.byReml()))
                        .orElse(Criterion.Variances.NONE),
                contains);
    }

    /** What the corrections of this model amount to in these studies. */
    public Optional<Reliabilities> reliabilities(StudySet studies) {
        return sampling.attenuated() ? Optional.of(new Reliabilities(studies)) : Optional.empty();
    }

    /** The warnings that every fit of this model to these studies owes its reader. */
    public List<String> warnings(StudySet studies, Optional<SpreadEstimate> spread) {
        List<String> warnings = new ArrayList<>();
        reliabilities(studies).ifPresent(known -> warnings.addAll(known.warnings()));
        spread.ifPresent(found -> warnings.addAll(found.warnings()));
        return warnings;
    }
}
