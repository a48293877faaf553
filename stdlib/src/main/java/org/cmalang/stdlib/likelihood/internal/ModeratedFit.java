package org.cmalang.stdlib.likelihood.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.inference.internal.RatioInference;
import org.cmalang.stdlib.inference.internal.WaldInference;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.LinearModeration;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.randomeffects.internal.SpreadEstimate;
import org.cmalang.stdlib.structure.internal.FisherStructure;
import org.cmalang.stdlib.structure.internal.ModeratedStructure;
import org.cmalang.stdlib.structure.internal.ParametricMaximum;
import org.cmalang.stdlib.structure.internal.StructuredLikelihood;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The fit of a {@link LikelihoodModel} in which Fisher's z of each correlation is linear in moderators. */
public final class ModeratedFit implements LikelihoodFit {
    /** The curvature is a matrix with a row for each coefficient. */
    private static final int MAX_COEFFICIENTS = 2000;

    private final LikelihoodModel model;
    private final StudySet studies;
    private final ModeratedStructure structure;
    private final Optional<SpreadEstimate> spread;
    private final ParametricMaximum maximum;
    private final Optional<Heterogeneity> heterogeneity;
    private final Moderation moderation;
    private final Parameters implied;

    ModeratedFit(LikelihoodModel model, StudySet studies) {
        this.model = model;
        this.studies = studies;
        Design design = Design.forEveryPair(model.moderators(), studies);
        int reported = studies.coverage().reportedPairs().length;
        if (reported * design.columns() > MAX_COEFFICIENTS) {
            throw new AnalysisException(
                    "the moderators of " + reported + " correlations have " + reported * design.columns()
                            + " coefficients, and the limit is " + MAX_COEFFICIENTS,
                    "Use fewer moderators or variables, or " + Setting.POOL.with("fisher") + ".");
        }
        MatrixFit plain = model.with(Hypothesis.UNRESTRICTED, List.of()).fitMatrix(studies, Optional.empty());
        FisherStructure free = new FisherStructure(studies, plain.maximum().completed());
        structure = new ModeratedStructure(free, design, pair -> true);
        double[] start = structure.constant(free.start());
        spread = model.spread(studies, Optional.of(structure), Optional.of(start), Optional.empty());
        SamplingModel sampling = spread.map(SpreadEstimate::sampling).orElse(model.sampling());
        maximum = ParametricMaximum.from(
                        () -> new StructuredLikelihood(studies, sampling, structure),
                        spread.map(SpreadEstimate::estimate).orElse(start))
                .flatMap(this::restrict)
                .orElseThrow(() -> new AnalysisException(
                        "the search for the maximum did not converge; the moderators may drive some study's matrix to the edge of the positive definite ones",
                        "Use fewer moderators, or look for a study with an extreme value of one."));
        heterogeneity = spread.map(found -> found.heterogeneity(maximum.variances()));
        int any = studies.coverage().reportedPairs()[0];
        double explained = heterogeneity.isEmpty()
                ? Double.NaN
                : LinearModeration.explained(
                        heterogeneity.get().tau2().get(any),
                        plain.heterogeneity().orElseThrow().tau2().get(any));
        moderation = new LinearModeration(
                model.moderators(),
                studies,
                Collections.nCopies(reported, design),
                maximum.point(),
                Parameters.Scale.FISHER_Z,
                maximum.uncertainty(model.errors(), studies),
                pair -> explained);
        implied = moderation.at(Map.of());
    }

    private Optional<ParametricMaximum> restrict(ParametricMaximum free) {
        if (model.where().equals(Hypothesis.UNRESTRICTED)) {
            return Optional.of(free);
        }
        List<List<LinearConstraint>> cases = model.where().cases(studies.variables());
        cases.forEach(constraints -> Constraints.requireReported(constraints, studies));
        return cases.stream()
                .flatMap(constraints -> free.under(Constraints.through(constraints, structure::correlation)).stream())
                .max(Comparator.comparingDouble(found -> found.value().loglik()));
    }

    @Override
    public LikelihoodModel model() {
        return model;
    }

    @Override
    public StudySet studies() {
        return studies;
    }

    @Override
    public Parameters implied() {
        return implied;
    }

    @Override
    public Optional<Heterogeneity> heterogeneity() {
        return heterogeneity;
    }

    @Override
    public Optional<Moderation> moderation() {
        return Optional.of(moderation);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(studies.coverage().warnings());
        warnings.addAll(model.warnings(studies, spread));
        List<String> impossible = studies.studies().stream()
                .filter(study -> !Completion.isPossible(
                        CorrelationMatrix.of(expectedFor(study).estimates().toArray())
                                .toArray()))
                .map(Study::name)
                .toList();
        if (!impossible.isEmpty()) {
            warnings.add(
                    "at the moderators' values of " + Words.list(impossible)
                            + ", the fitted matrix is not positive definite as a whole; only the part that the study reports is");
        }
        return warnings;
    }

    @Override
    public List<String> seWarnings() {
        return maximum.hasCovariance()
                ? moderation.coefficients().fallbackWarnings()
                : List.of(
                        "the standard errors are NA: the observed information is not positive definite, so the maximum is poorly determined");
    }

    @Override
    public Optional<Criterion> criterion() {
        List<List<LinearConstraint>> cases = model.where().cases(studies.variables());
        return Optional.of(model.criterion(
                value().loglik(),
                maximum.freeParameters(),
                !cases.stream().flatMap(List::stream).allMatch(Constraints::isEquality),
                other -> other.moderation().map(own -> !own.byPair().isEmpty()).orElse(true)
                        && Constraints.areMet(cases, other.implied().estimates().toArray(), 1e-6)));
    }

    @Override
    public Optional<IntFunction<Vector>> attenuation() {
        return model.reliabilities(studies).map(known -> known::attenuation);
    }

    @Override
    public Inference inference() {
        if (model.errors().robust()) {
            return new WaldInference(this);
        }
        Parameters coefficients = moderation.coefficients();
        int pairs = studies.pairCount();
        return RatioInference.of(
                this,
                maximum,
                i -> i < pairs
                        ? structure.correlation(i)
                        : coefficients.contrast(i - pairs).function(),
                structure::correlation,
                true);
    }

    @Override
    public Likelihood.Value value() {
        return maximum.value();
    }

    @Override
    public int iterations() {
        return maximum.iterations();
    }

    @Override
    public Optional<SpreadEstimate> spread() {
        return spread;
    }
}
