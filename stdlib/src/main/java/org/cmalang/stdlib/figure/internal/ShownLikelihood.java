package org.cmalang.stdlib.figure.internal;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.likelihood.internal.LikelihoodFit;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.spline.internal.LikelihoodCurve;
import org.cmalang.stdlib.study.StudySet;

/** The likelihood that figures draw for a fit: its own if it has one over the correlations, and otherwise that of Wald's test. */
public final class ShownLikelihood {
    private final FittedModel fit;
    private final Optional<Fit> own;

    public ShownLikelihood(FittedModel fit) {
        this.fit = fit;
        Optional<Fit> maximum = fit instanceof Fit plain
                ? Optional.of(plain)
                : fit instanceof LikelihoodFit likelihood ? likelihood.overMatrix() : Optional.empty();
        own = maximum.filter(
                found -> found.constraints().isEmpty() && !fit.implied().isRobust());
    }

    public StudySet studies() {
        return fit.studies();
    }

    /** The maximum of the fit's own likelihood over the correlations, if that is what is drawn. */
    public Optional<Fit> own() {
        return own;
    }

    /** The maximum of a likelihood of all the correlations, whose region at this level is the fit's. */
    public Fit joint(double level) {
        return own.orElseGet(() -> Inference.of(fit).jointLikelihood(level));
    }

    /** A curve for each of these correlations, down to at least this depth. */
    List<LikelihoodCurve> curves(List<Integer> pairs, double depth) {
        return own.map(maximum -> LikelihoodCurve.ofProfiles(maximum, pairs, depth))
                .orElseGet(() -> pairs.stream()
                        .map(pair -> LikelihoodCurve.ofWaldTest(fit.implied(), pair, depth))
                        .toList());
    }

    /** The figure with a caption that says whose likelihood it shows. */
    public Figure named(Figure figure) {
        return (own.isPresent()
                        ? figure
                        : figure.noting("The fit's likelihood is the normal approximation that gives its Wald tests."))
                .ofModel(fit.model());
    }
}
