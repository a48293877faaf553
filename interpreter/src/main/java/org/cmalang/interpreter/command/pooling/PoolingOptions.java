package org.cmalang.interpreter.command.pooling;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;

/** The options that choose a conventional estimator's model. */
final class PoolingOptions {
    static final Option<String> EFFECTS = Option.of(
            "effects",
            Types.choice("common", "random"),
            "whether the studies share their true correlations, or these vary");
    static final Option<Pooling.Tau> TAU = Option.of(
            "tau",
            Types.choice(Pooling.Tau.values()),
            "how the variance between studies is estimated: REML, or DerSimonian-Laird");
    static final Option<Pooling.Between> BETWEEN = Option.of(
            "between",
            Types.choice(Pooling.Between.values()),
            "for gls: whether a study's true correlations vary independently, or may do so together");
    static final Option<Pooling.At> AT = Option.of(
            "at",
            Types.choice(Pooling.At.values()),
            "for gls: takes sampling covariances at the N-weighted mean correlations, or at each study's own");

    private PoolingOptions() {}

    static boolean isRandom(Invocation call) {
        return call.get(EFFECTS).equals("random");
    }

    static Pooling read(Invocation call, Estimator estimator) {
        Pooling pooling = Pooling.by(estimator);
        if (isRandom(call)) {
            Option<?> culprit = estimator == Estimator.GLS ? TAU : EFFECTS;
            pooling = call.blaming(culprit, () -> Pooling.by(estimator).randomEffects(call.get(TAU)));
        } else if (call.has(TAU)) {
            throw call.error(TAU, "tau= does not apply to a common effect", "Add effects=random.");
        }
        pooling = apply(call, pooling, BETWEEN, Pooling::between);
        return apply(call, pooling, AT, Pooling::at);
    }

    /** Sets an option if the script gave it, and blames that option if the estimator refuses it. */
    static <T> Pooling apply(
            Invocation call, Pooling pooling, Option<T> option, BiFunction<Pooling, T, Pooling> setter) {
        return call.has(option) ? call.blaming(option, () -> setter.apply(pooling, call.get(option))) : pooling;
    }

    /** A choice among the estimators, and other words before and after them. */
    static Type<String> estimators(List<String> before, List<String> after) {
        List<String> words = new ArrayList<>(before);
        for (Estimator estimator : Estimator.values()) {
            words.add(estimator.label());
        }
        words.addAll(after);
        return Types.choice(words, words);
    }

    static Estimator estimator(String word) {
        return Estimator.valueOf(word.toUpperCase(Locale.ROOT));
    }
}
