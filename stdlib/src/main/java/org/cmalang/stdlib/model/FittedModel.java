package org.cmalang.stdlib.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.design.internal.Attributes;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** A model with its estimates from a set of studies. Only cma's own classes implement it. */
public interface FittedModel {
    /** Fits other studies in the same way. */
    Model model();

    StudySet studies();

    /** The correlations in pair order. With moderators, they are those at the moderators' means. */
    Parameters implied();

    /** What the model estimates: the correlations, unless it explains them by paths or factors. */
    default Parameters parameters() {
        return implied();
    }

    /** The intervals of the {@link #parameters} that the fit's own table shows. */
    default List<Interval> intervals(double level) {
        return parameters().intervals(level);
    }

    /** Empty under a common effect. */
    default Optional<Heterogeneity> heterogeneity() {
        return Optional.empty();
    }

    /** What a reader of the estimates must know. */
    List<String> warnings();

    /** What a reader of the standard errors must know besides. Asking computes them. */
    default List<String> seWarnings() {
        return parameters().fallbackWarnings();
    }

    /** Each study's share in the estimate of one correlation. Where a matrix is fitted as a whole, it is approximate. */
    default Vector shares(int pair) {
        double rho = implied().estimates().get(pair);
        Parameters.Scale scale = heterogeneity().map(Heterogeneity::scale).orElse(Parameters.Scale.FISHER_Z);
        double tau2 = heterogeneity()
                .map(varying -> varying.tau2().get(pair))
                .filter(Double::isFinite)
                .orElse(0.0);
        Vector weights = Vector.generate(
                studies().size(),
                k -> Double.isNaN(studies().correlations(k)[pair])
                        ? 0
                        : 1 / (scale.samplingVariance(rho, studies().study(k).n()) + tau2));
        double total = DoubleStream.of(weights.toArray()).sum();
        return weights.map(weight -> weight / total);
    }

    /** Empty without moderators. */
    @Internal
    default Optional<Moderation> moderation() {
        return Optional.empty();
    }

    /** The coefficients that a hypothesis can name besides the correlations. */
    @Internal
    default Optional<Parameters> coefficients() {
        return moderation().map(Moderation::coefficients);
    }

    /** Empty for an estimator that maximises no likelihood. */
    @Internal
    default Optional<Criterion> criterion() {
        return Optional.empty();
    }

    /** What tells this fit from others with the same description, such as ", with Y ~ X free". It may be empty. */
    @Internal
    default String differenceFrom(List<FittedModel> all) {
        return "";
    }

    /** The factor by which artefacts lower each correlation of a study, in pair order. Empty if nothing is corrected. */
    @Internal
    default Optional<IntFunction<Vector>> attenuation() {
        return Optional.empty();
    }

    /** The correlations of a study with the attributes of this one. */
    @Internal
    default Parameters expectedFor(Study study) {
        return moderation().map(moderated -> moderated.at(Attributes.of(study))).orElseGet(this::implied);
    }

    /** As {@code model().fit}, for studies that are much like this fit's. It may start from this estimate. */
    @Internal
    default FittedModel refit(StudySet similar) {
        return model().fit(similar);
    }
}
