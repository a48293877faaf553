package org.cmalang.stdlib.pooling;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.study.StudySet;
import org.jspecify.annotations.Nullable;

/**
 * An estimator with its options, immutable. An option that the estimator cannot use is refused when it is set.
 *
 * <pre>{@code Pooled pooled = Pooling.by(Estimator.FISHER).randomEffects(Tau.REML).pool(studies);}</pre>
 */
public final class Pooling {
    /** How the variance between studies is estimated: restricted maximum likelihood, or DerSimonian-Laird. */
    public enum Tau {
        REML,
        DL
    }

    /** Whether the true correlations of a study deviate from their means independently, or may do so together. */
    public enum Between {
        DIAGONAL,
        UNSTRUCTURED
    }

    /** Where sampling covariances are evaluated: at the N-weighted mean correlations, or at each study's own. */
    public enum At {
        MEAN,
        SAMPLE
    }

    private final Estimator estimator;
    private @Nullable Tau tau;
    private Between between = Between.DIAGONAL;
    private At at;
    private boolean knappHartung;
    private List<String> moderators = List.of();
    private double level = 0.95;

    private Pooling(Estimator estimator) {
        this.estimator = estimator;
        this.at = estimator == Estimator.JAWA ? At.SAMPLE : At.MEAN;
    }

    /** With a common effect and 95% intervals. */
    public static Pooling by(Estimator estimator) {
        return new Pooling(estimator);
    }

    public Pooling randomEffects(Tau method) {
        require(
                estimator != Estimator.MAWA && estimator != Estimator.JAWA,
                "effects=random",
                "Use pool fisher effects=random, or pool gls effects=random for a whole matrix.");
        require(
                estimator != Estimator.GLS || method == Tau.REML,
                "tau=dl",
                "It is fitted by REML: leave out tau=dl, or use pool fisher.");
        return with(copy -> copy.tau = method);
    }

    public Pooling between(Between structure) {
        require(estimator == Estimator.GLS, "between=", "Use pool gls effects=random.");
        if (tau == null) {
            throw new AnalysisException("between= does not apply to a common effect", "Add effects=random.");
        }
        return with(copy -> copy.between = structure);
    }

    public Pooling at(At point) {
        require(estimator == Estimator.GLS, "at=", "Leave it out, or use pool gls.");
        return with(copy -> copy.at = point);
    }

    /** Scales standard errors by the scatter of the studies and takes t quantiles: Knapp and Hartung (2003). */
    public Pooling knappHartung() {
        require(
                !estimator.isJoint() && estimator != Estimator.MAWA,
                "test=knha",
                "Use pool fisher, hunter_schmidt or olkin_pratt.");
        return with(copy -> copy.knappHartung = true);
    }

    /** Regresses Fisher's z on these attributes. Text is compared with its alphabetically first category. */
    public Pooling moderators(List<String> attributes) {
        require(
                estimator == Estimator.FISHER,
                "moderators=",
                "Use pool fisher, or compare groups with homogeneity by=attribute.");
        if (attributes.isEmpty()) {
            throw new AnalysisException(
                    "the list of moderators is empty", "Name an attribute, as in moderators=[year].");
        }
        return with(copy -> copy.moderators = List.copyOf(attributes));
    }

    public Pooling level(double confidence) {
        Distributions.requireLevel(confidence);
        return with(copy -> copy.level = confidence);
    }

    /** Pools the studies, each with the correlations that it reports. */
    public Pooled pool(StudySet studies) {
        return estimator.isJoint() ? JointPooling.pool(this, studies) : new MarginalPooling(this, studies).pool();
    }

    public Estimator estimator() {
        return estimator;
    }

    /** Empty under a common effect. */
    public Optional<Tau> tau() {
        return Optional.ofNullable(tau);
    }

    public Between between() {
        return between;
    }

    public At at() {
        return at;
    }

    public boolean isKnappHartung() {
        return knappHartung;
    }

    public List<String> moderators() {
        return moderators;
    }

    public double level() {
        return level;
    }

    private void require(boolean applies, String option, String remedy) {
        if (!applies) {
            throw new AnalysisException(option + " does not apply to " + estimator.label(), remedy);
        }
    }

    private Pooling with(Consumer<Pooling> change) {
        Pooling copy = new Pooling(estimator);
        copy.tau = tau;
        copy.between = between;
        copy.at = at;
        copy.knappHartung = knappHartung;
        copy.moderators = moderators;
        copy.level = level;
        change.accept(copy);
        return copy;
    }
}
