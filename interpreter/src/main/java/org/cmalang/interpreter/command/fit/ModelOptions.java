package org.cmalang.interpreter.command.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.correction.internal.Correction;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.design.internal.Attributes;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** Reads the options that choose a model. Each has one meaning in every command. */
public final class ModelOptions {
    public static final Option<String> EFFECTS = Option.of(
            "effects",
            Types.choice("common", "random"),
            "whether the studies share their true correlations, or these vary");
    public static final Option<Pooling.Tau> TAU = Option.of(
            "tau",
            Types.choice(Pooling.Tau.values()),
            "how the variance between studies is estimated: by REML, DerSimonian-Laird, maximum likelihood or Hunter-Schmidt");
    public static final Option<String> BETWEEN = Option.of(
                    "between",
                    Types.choice("diagonal", "unstructured", "wishart", "normal"),
                    "how the true correlations vary. For gls: independently (the default), or together."
                            + " For the exact likelihood: as an inverse Wishart matrix, or for one correlation as a normal Fisher's z")
            .withoutDefault();
    public static final Option<String> SE = Option.of(
                    "se",
                    Types.choice("model", "robust"),
                    "standard errors from the model's information, or from a bias-reduced sandwich over studies or clusters."
                            + " robust is the default for between=wishart, and with cluster= unless there are three levels")
            .withoutDefault();
    public static final Option<String> CLUSTER = Option.of(
            "cluster",
            Types.NAME.naming(Type.Names.ATTRIBUTES),
            "label, or another attribute that studies from one source share; they are then not taken as independent");
    public static final Option<Double> WITHIN = Option.of(
            "within", Types.NUMBER, "for fisher: the assumed correlation of sampling errors inside a cluster");
    public static final Option<List<String>> MODERATORS = Option.of(
            "moderators",
            Types.TERMS,
            "attributes to regress on: numbers, categories, factor(a) for a number as categories, and products a*b");
    public static final Option<String> BY = Option.of(
            "by",
            Types.NAME.naming(Type.Names.ATTRIBUTES),
            "an attribute whose groups are also fitted apart, and compared");
    public static final Option<String> INCOMPLETE = Option.of(
            "incomplete",
            Types.choice("refuse", "omit"),
            "what to do with a study that lacks a moderator, a group or a cluster");
    public static final Option<List<String>> CORRECT = Option.of(
            "correct",
            Types.listOf(Types.choice("reliability", "range")),
            "the artefacts to correct for: unreliability, and in pool range restriction");
    public static final Option<String> RESTRICTION = Option.of(
            "restriction",
            Types.choice("direct", "indirect"),
            "for correct=range: whether subjects were selected on the variable itself");
    public static final Option<Pooling.At> AT = Option.of(
            "at",
            Types.choice(Pooling.At.values()),
            "for gls: takes sampling covariances at the N-weighted mean correlations, or at each study's own");
    public static final Option<String> SCALE =
            Option.of("scale", Types.choice("r", "z"), "for gls: pools the correlations, or their Fisher's z");
    public static final Option<String> TEST =
            Option.of("test", Types.choice("z", "knha"), "normal intervals and tests, or those of Knapp and Hartung");

    private ModelOptions() {}

    public static boolean isRandom(Invocation call) {
        return call.get(EFFECTS).equals("random");
    }

    /** The selected studies, without those that {@code incomplete=omit} leaves out. */
    public static StudySet studies(Invocation call) {
        StudySet studies = call.studies();
        if (call.get(INCOMPLETE).equals("omit")) {
            List<String> needed = new ArrayList<>(Design.attributes(moderators(call), studies.studies()));
            Stream.of(BY, CLUSTER).flatMap(option -> call.find(option).stream()).forEach(needed::add);
            studies = Attributes.complete(studies, needed, call::warn);
            call.reads(studies);
        }
        for (Option<String> option : List.of(BY, CLUSTER)) {
            if (call.has(option)) {
                List<Study> all = studies.studies();
                call.blaming(option, () -> Attributes.of(all, call.get(option)));
            }
        }
        StudySet kept = studies;
        if (call.has(CLUSTER)) {
            call.blaming(CLUSTER, () -> Groups.clusters(kept, call.find(CLUSTER)));
        }
        return studies;
    }

    /** What a command about single studies fits without {@code from=}: Fisher's z with random effects, robust over any clusters. */
    public static FittedModel conventionalRandomEffects(Invocation call) {
        Pooling pooling = Pooling.by(Estimator.FISHER).randomEffects(Pooling.Tau.REML);
        FittedModel fit = call.find(CLUSTER)
                .map(attribute -> pooling.cluster(attribute).robust())
                .orElse(pooling)
                .fit(studies(call));
        call.warn(fit.warnings());
        Assumptions.check(call, fit);
        return fit;
    }

    public static List<String> moderators(Invocation call) {
        return call.find(MODERATORS).orElse(List.of());
    }

    /** Refuses what no model can use. */
    private static void check(Invocation call) {
        for (Option<?> option : isRandom(call) ? List.<Option<?>>of() : List.<Option<?>>of(TAU, BETWEEN)) {
            if (call.has(option)) {
                throw call.error(option, option.name() + "= does not apply to a common effect", "Add effects=random.");
            }
        }
        if (!call.has(MODERATORS) && !call.has(BY) && !call.has(CLUSTER)) {
            call.refuse("without moderators=, by= or cluster=", INCOMPLETE);
        }
        if (!correction(call).range()) {
            call.refuse("without correct=range", RESTRICTION);
        }
    }

    /** A conventional estimator. */
    public static Pooling pooling(Invocation call, Estimator estimator) {
        Pooling pooling = Pooling.by(estimator);
        if (isRandom(call)) {
            Option<?> culprit = call.has(TAU) ? TAU : EFFECTS;
            pooling = call.blaming(culprit, () -> Pooling.by(estimator).randomEffects(call.get(TAU)));
        }
        pooling = apply(call, pooling, BETWEEN, (plain, word) -> plain.between(glsStructure(word)));
        check(call);
        pooling = apply(call, pooling, AT, Pooling::at);
        pooling = apply(
                call,
                pooling,
                SCALE,
                (plain, scale) -> scale.equals("r") && estimator == Estimator.GLS ? plain : plain.onFisherZ());
        pooling = apply(call, pooling, TEST, (plain, test) -> test.equals("z") ? plain : plain.knappHartung());
        pooling = apply(call, pooling, MODERATORS, Pooling::moderators);
        pooling = apply(call, pooling, CLUSTER, Pooling::cluster);
        pooling = apply(call, pooling, WITHIN, Pooling::within);
        pooling = apply(call, pooling, CORRECT, (plain, words) -> plain.correct(correction(call)));
        boolean threeLevels = estimator == Estimator.FISHER && isRandom(call);
        pooling = isRobust(call, call.has(CLUSTER) && !threeLevels) ? pooling.robust() : pooling;
        pooling.requireConsistent();
        return pooling;
    }

    private static Pooling.Between glsStructure(String word) {
        if (word.equals("wishart") || word.equals("normal")) {
            throw new AnalysisException(
                    "between=" + word + " is a model of the exact likelihood", "Use mle effects=random.");
        }
        return word.equals("diagonal") ? Pooling.Between.DIAGONAL : Pooling.Between.UNSTRUCTURED;
    }

    /** Sets an option if the script gave it, and blames that option if the estimator refuses it. */
    private static <T> Pooling apply(
            Invocation call, Pooling pooling, Option<T> option, BiFunction<Pooling, T, Pooling> setter) {
        return call.has(option) ? call.blaming(option, () -> setter.apply(pooling, call.get(option))) : pooling;
    }

    /**
     * A model of the exact likelihood, or without an integration of the normal one.
     *
     * @param single whether the studies have one correlation, whose defaults differ
     */
    public static LikelihoodModel likelihood(Invocation call, Optional<Integration> integration, boolean single) {
        check(call);
        if (correction(call).range()) {
            throw call.error(
                    CORRECT,
                    "a likelihood corrects for unreliability only",
                    "For range restriction, use pool hunter_schmidt, fisher or gls.");
        }
        Optional<LikelihoodModel.Variation> variation =
                isRandom(call) ? Optional.of(variation(call, single)) : Optional.empty();
        if (variation.isPresent() && integration.isEmpty()) {
            throw call.error(
                    EFFECTS,
                    "effects=random does not apply to the normal likelihood",
                    "Use the exact one, or pool gls.");
        }
        boolean wishart =
                variation.filter(chosen -> chosen.mixing() == Mixing.WISHART).isPresent();
        ErrorModel errors = new ErrorModel(isRobust(call, wishart || call.has(CLUSTER)), call.find(CLUSTER));
        if (!errors.robust()) {
            call.refuse("to se=model, which takes the studies as independent", CLUSTER);
        }
        return new LikelihoodModel(
                new SamplingModel(
                        integration, TermFamily.COMMON, correction(call).reliability()),
                variation,
                errors,
                Hypothesis.UNRESTRICTED,
                moderators(call));
    }

    private static LikelihoodModel.Variation variation(Invocation call, boolean single) {
        String between = call.find(BETWEEN).orElse(single ? "normal" : "wishart");
        if (between.equals("diagonal") || between.equals("unstructured")) {
            throw call.error(
                    BETWEEN,
                    "between=" + between + " is a large-sample model",
                    "Use pool gls effects=random, or leave out between=.");
        }
        Pooling.Tau tau = call.has(TAU) || between.equals("wishart") ? call.get(TAU) : Pooling.Tau.ML;
        if (tau != Pooling.Tau.REML && tau != Pooling.Tau.ML) {
            throw call.error(
                    TAU, "tau=" + Types.word(tau) + " does not apply to a likelihood", "Use tau=reml or tau=ml.");
        }
        return new LikelihoodModel.Variation(
                between.equals("wishart") ? Mixing.WISHART : Mixing.NORMAL, tau == Pooling.Tau.REML);
    }

    private static boolean isRobust(Invocation call, boolean byDefault) {
        return call.find(SE).map("robust"::equals).orElse(byDefault);
    }

    private static Correction correction(Invocation call) {
        List<String> words = call.find(CORRECT).orElse(List.of());
        return new Correction(
                words.contains("reliability"),
                words.contains("range"),
                call.get(RESTRICTION).equals("indirect"));
    }

    /** A choice among the conventional estimators, and other words before and after them. */
    public static Type<String> estimators(List<String> before, List<String> after) {
        List<String> words = new ArrayList<>(before);
        for (Estimator estimator : Estimator.values()) {
            words.add(estimator.label());
        }
        words.addAll(after);
        return Types.choice(words, words);
    }

    public static Estimator estimator(String word) {
        return Estimator.valueOf(word.toUpperCase(Locale.ROOT));
    }
}
