package org.cmalang.stdlib.likelihood.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.inference.internal.RatioInference;
import org.cmalang.stdlib.inference.internal.WaldInference;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.RowSpace;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.randomeffects.internal.SpreadEstimate;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Lazy;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** The fit of a {@link LikelihoodModel} without moderators. */
public final class MatrixFit implements LikelihoodFit {

    private final LikelihoodModel model;
    private final Fit fit;
    private final Optional<SpreadEstimate> spread;
    private final Optional<Heterogeneity> heterogeneity;
    private final Lazy<Parameters> implied;
    private final Lazy<LikelihoodModel> refitted;

    MatrixFit(LikelihoodModel model, Fit fit, Optional<SpreadEstimate> spread) {
        this.model = model;
        this.fit = fit;
        this.spread = spread;
        heterogeneity = spread.map(found -> found.heterogeneity(fit.variances()));
        refitted = new Lazy<>(() -> spread.isEmpty() && fit.likelihood().isCostly() ? model.quick() : model);
        int[] clusters = model.errors().clusters(fit.studies());
        implied = new Lazy<>(() -> model.errors().robust()
                ? fit.implied(Uncertainty.deferredSandwich(
                        () -> fit.sandwich(clusters).orElseGet(fit.implied()::uncertainty)))
                : fit.implied());
    }

    @Override
    public LikelihoodModel model() {
        return model;
    }

    @Override
    public StudySet studies() {
        return fit.studies();
    }

    @Override
    public Parameters implied() {
        return implied.get();
    }

    /** One correlation under random effects has profile intervals, since its few studies make Wald's too short. */
    @Override
    public List<Interval> intervals(double level) {
        boolean single = model.variation()
                .filter(chosen -> chosen.mixing() == Mixing.NORMAL)
                .isPresent();
        return single && !model.errors().robust()
                ? inference().intervals(level)
                : implied().intervals(level);
    }

    @Override
    public Optional<Heterogeneity> heterogeneity() {
        return heterogeneity;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(fit.warnings());
        warnings.addAll(model.warnings(studies(), spread));
        return warnings;
    }

    @Override
    public List<String> seWarnings() {
        return fit.seWarnings().isEmpty() ? LikelihoodFit.super.seWarnings() : fit.seWarnings();
    }

    @Override
    public Optional<Criterion> criterion() {
        List<LinearConstraint> equalities =
                fit.constraints().stream().filter(Constraints::isEquality).toList();
        RowSpace fixed = new RowSpace(studies().pairCount());
        equalities.forEach(equality -> fixed.add(equality.coefficients().toArray()));
        return Optional.of(model.criterion(
                fit.loglik(),
                fit.point().length - fixed.rank(),
                equalities.size() < fit.constraints().size(),
                other -> Constraints.areMet(
                        List.of(fit.constraints()), other.implied().estimates().toArray(), 1e-6)));
    }

    @Override
    public Optional<IntFunction<Vector>> attenuation() {
        return model.reliabilities(studies()).map(known -> known::attenuation);
    }

    @Override
    public FittedModel refit(StudySet similar) {
        return refitted.get().fitMatrix(similar, Optional.of(fit.completed()), spread.map(SpreadEstimate::spread));
    }

    @Override
    public Inference inference() {
        return model.errors().robust() ? new WaldInference(this) : RatioInference.ofMatrix(this, fit);
    }

    @Override
    public Likelihood.Value value() {
        return fit.value();
    }

    @Override
    public int iterations() {
        return fit.iterations();
    }

    @Override
    public Optional<Fit> overMatrix() {
        return Optional.of(fit);
    }

    public Fit maximum() {
        return fit;
    }

    @Override
    public Optional<SpreadEstimate> spread() {
        return spread;
    }
}
