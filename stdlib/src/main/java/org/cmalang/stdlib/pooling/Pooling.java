package org.cmalang.stdlib.pooling;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.correction.internal.AttenuationFactors;
import org.cmalang.stdlib.correction.internal.Correction;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.design.internal.Replication;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.mixed.internal.MixedModel;
import org.cmalang.stdlib.mixed.internal.RowBlock;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/**
 * An estimator with its options, immutable. An option that the estimator cannot use is refused when it is set.
 *
 * <pre>{@code Pooled pooled = Pooling.by(Estimator.FISHER).randomEffects(Tau.REML).pool(studies);}</pre>
 */
public final class Pooling implements Model {
    /** How the variance between studies is estimated. */
    public enum Tau {
        /** Restricted maximum likelihood. */
        REML,
        /** The moments of DerSimonian and Laird. */
        DL,
        /** Maximum likelihood. */
        ML,
        /** Hunter and Schmidt's: the observed variance less that of sampling error. */
        HS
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
    private boolean onFisherZ;
    private ErrorModel errors = ErrorModel.INFORMATION;
    private double within;
    private Correction correction = Correction.NONE;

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
                estimator.hasRandomEffects(),
                Setting.RANDOM_EFFECTS.with(),
                "Use " + Setting.RANDOM_POOL.with("fisher") + ", or " + Setting.RANDOM_POOL.with("gls")
                        + " for a whole matrix.");
        require(
                estimator != Estimator.GLS || method != Tau.DL,
                Setting.TAU.with("dl"),
                "It is fitted by REML: leave out " + Setting.TAU.with("dl") + ", or use " + Setting.POOL.with("fisher")
                        + ".");
        require(
                estimator == Estimator.HUNTER_SCHMIDT || method != Tau.HS,
                Setting.TAU.with("hs"),
                "Use " + Setting.POOL.with("hunter_schmidt") + ".");
        return with(copy -> copy.tau = method);
    }

    public Pooling between(Between structure) {
        require(estimator == Estimator.GLS, Setting.BETWEEN.with(), "Use " + Setting.RANDOM_POOL.with("gls") + ".");
        if (tau == null) {
            throw new AnalysisException(
                    Setting.BETWEEN + " does not apply to a common effect", "Add " + Setting.RANDOM_EFFECTS + ".");
        }
        return with(copy -> copy.between = structure);
    }

    public Pooling at(At point) {
        require(
                estimator == Estimator.GLS,
                Setting.AT.with(),
                "Leave it out, or use " + Setting.POOL.with("gls") + ".");
        return with(copy -> copy.at = point);
    }

    /** Scales standard errors by the scatter of the studies and takes t quantiles: Knapp and Hartung (2003). */
    public Pooling knappHartung() {
        require(
                !estimator.isJoint() && estimator != Estimator.MAWA,
                Setting.TEST.with("knha"),
                "Use " + Setting.POOL.with("fisher") + ", hunter_schmidt or olkin_pratt.");
        return with(copy -> copy.knappHartung = true);
    }

    /** Generalised least squares on Fisher's z, with divisor N - 3. */
    public Pooling onFisherZ() {
        require(
                estimator == Estimator.GLS,
                Setting.SCALE.with(),
                "Leave it out, or use " + Setting.POOL.with("gls") + ".");
        return with(copy -> copy.onFisherZ = true);
    }

    /** Takes the standard errors from the CR2 sandwich, with Satterthwaite's degrees of freedom. */
    public Pooling robust() {
        return with(copy -> copy.errors = new ErrorModel(true, errors.cluster()));
    }

    /**
     * Lets the studies that share this attribute depend on each other. They are the units of a {@linkplain #robust
     * sandwich}, and Fisher's z under random effects has three levels.
     */
    public Pooling cluster(String attribute) {
        return with(copy -> copy.errors = new ErrorModel(errors.robust(), Optional.of(attribute)));
    }

    /** Assumes this correlation between the sampling errors inside a {@linkplain #cluster cluster}. */
    public Pooling within(double correlation) {
        require(estimator == Estimator.FISHER, Setting.WITHIN.with(), "Use " + Setting.POOL.with("fisher") + ".");
        if (!(correlation >= 0 && correlation < 1)) {
            throw new AnalysisException(
                    "the correlation within clusters must be at least 0 and below 1, not " + Words.number(correlation),
                    "A usual guess is .6.");
        }
        return with(copy -> copy.within = correlation);
    }

    /** Divides each correlation by the factor by which its study's artefacts lower it. */
    @Internal
    public Pooling correct(Correction artefacts) {
        require(
                estimator == Estimator.HUNTER_SCHMIDT || estimator == Estimator.FISHER || estimator == Estimator.GLS,
                Setting.CORRECTION.with(),
                "Use " + Setting.POOL.with("hunter_schmidt") + ", fisher or gls, or " + Setting.MLE + ".");
        return with(copy -> copy.correction = artefacts);
    }

    /**
     * Regresses each correlation on these attributes. Text, and a number written as "factor(quality)", is compared with its
     * first category. "age*design" is a product.
     */
    public Pooling moderators(List<String> attributes) {
        require(
                estimator == Estimator.FISHER || estimator == Estimator.GLS,
                Setting.MODERATORS.with(),
                "Use " + Setting.POOL.with("fisher") + " or gls, or compare groups with "
                        + Setting.GROUPS.with("attribute") + ".");
        if (attributes.isEmpty()) {
            throw new AnalysisException(
                    "the list of moderators is empty",
                    "Name an attribute, as in " + Setting.MODERATORS.with("year") + ".");
        }
        return with(copy -> copy.moderators = List.copyOf(attributes));
    }

    public Pooling level(double confidence) {
        Distributions.requireLevel(confidence);
        return with(copy -> copy.level = confidence);
    }

    /** Pools the studies, each with the correlations that it reports. */
    public Pooled pool(StudySet studies) {
        requireConsistent();
        if (tau != null) {
            Replication.require(studies, "a random-effects model");
        }
        return new Pooled(
                this,
                studies,
                estimator.isJoint() ? new JointPooling(this, studies) : new MarginalPooling(this, studies));
    }

    /** Refuses options that can each be set, but not together. */
    @Internal
    public void requireConsistent() {
        PoolingConflicts.check(this);
    }

    @Override
    public Pooled fit(StudySet studies) {
        return pool(studies);
    }

    @Override
    public String description() {
        return new PoolingNames(this).description();
    }

    @Override
    @Internal
    public Pooling withCommonEffect() {
        return with(copy -> {
            copy.tau = null;
            copy.between = Between.DIAGONAL;
            copy.knappHartung = false;
            copy.errors = new ErrorModel(errors.robust() || errors.cluster().isPresent(), errors.cluster());
        });
    }

    @Override
    @Internal
    public Optional<String> clusterAttribute() {
        return errors.cluster();
    }

    /** The scale on which the correlations are averaged. */
    public Parameters.Scale scale() {
        return estimator == Estimator.FISHER || onFisherZ ? Parameters.Scale.FISHER_Z : Parameters.Scale.CORRELATION;
    }

    /** The assumed correlation of sampling errors inside a cluster. */
    public double within() {
        return within;
    }

    @Internal
    public ErrorModel errors() {
        return errors;
    }

    @Internal
    public Correction correction() {
        return correction;
    }

    /** Whether the clusters are part of the model, and not only the units of a sandwich. */
    @Internal
    public boolean modelsClusters() {
        return estimator == Estimator.FISHER && errors.cluster().isPresent() && (tau != null || within > 0);
    }

    /** Each study's values and their sampling covariances, for a joint estimator. */
    @Internal
    public List<RowBlock> blocks(StudySet studies) {
        return StudyBlocks.of(this, studies, new Design(studies.size()));
    }

    Optional<MixedModel.Method> varianceMethod() {
        return tau().map(method -> switch (method) {
            case REML -> MixedModel.Method.REML;
            case ML -> MixedModel.Method.ML;
            case DL, HS -> MixedModel.Method.MOMENTS;
        });
    }

    @Internal
    public Pooling withoutModerators() {
        return with(copy -> copy.moderators = List.of());
    }

    /** What gives the variances without the moderators, and computes no more. */
    Pooling unmoderated() {
        return with(copy -> {
            copy.moderators = List.of();
            copy.errors = new ErrorModel(false, errors.cluster());
            copy.knappHartung = false;
        });
    }

    Optional<AttenuationFactors> factors(StudySet studies) {
        return correction.isNone()
                ? Optional.empty()
                : Optional.of(AttenuationFactors.forScale(studies, correction, scale() == Parameters.Scale.FISHER_Z));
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
        copy.onFisherZ = onFisherZ;
        copy.errors = errors;
        copy.within = within;
        copy.correction = correction;
        change.accept(copy);
        return copy;
    }
}
