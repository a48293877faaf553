package org.cmalang.interpreter.command.pooling;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cmalang.interpreter.command.AttributeValues;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.fit.FitFields;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.fit.FitTables;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.design.internal.Attributes;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** {@code predict from=fit with year=2000}. */
public final class PredictCommand implements Command {
    private static final Option<Map<String, Attribute>> WITH = Option.of(
            "with",
            Type.of("key=value, ...", Type.Form.ATTRIBUTES, AttributeValues::read),
            "the moderators of the new study");

    @Override
    public Declaration declaration() {
        return Declaration.of("predict", Topic.POOLING, "Gives the correlations that a fit expects in a new study.")
                .details(
                        "A moderator that is not given is held at its mean. The confidence interval is for the mean of such"
                                + " studies, and the prediction interval for the true correlation of one of them.")
                .options(FitOption.FROM.required(), CommonOptions.LEVEL, WITH)
                .field("rho, se", "the expected correlations in pair order, and their standard errors")
                .field("lower, upper, level", "their confidence intervals")
                .field(
                        "prediction_lower, prediction_upper",
                        "where the true correlations should lie; NA under a common effect")
                .basisFields()
                .example(
                        "study A r=.12 n=190 with year=1995",
                        "study B r=.45 n=85 with year=2012",
                        "study C r=.31 n=88 with year=2001",
                        "study D r=.22 n=124 with year=2008",
                        "let fit = pool fisher effects=random moderators=[year]",
                        "predict from=fit with year=2000");
    }

    @Override
    public Result run(Invocation call) {
        FittedModel fit = FitOption.get(call);
        double level = call.get(CommonOptions.LEVEL);
        Map<String, Attribute> given = call.find(WITH).orElse(Map.of());
        List<String> moderators = Design.attributes(
                fit.moderation().map(Moderation::terms).orElse(List.of()),
                fit.studies().studies());
        given.keySet().forEach(name -> requireModerator(call, name, moderators));
        Parameters expected = call.blaming(
                WITH,
                () -> fit.moderation().map(moderated -> moderated.at(given)).orElseGet(fit::implied));
        warnOfExtrapolation(call, fit, given, expected);
        Intervals limits =
                Intervals.of(fit.parameters().equals(expected) ? fit.intervals(level) : expected.intervals(level));
        Intervals prediction = FitFields.predictions(fit, expected, level);
        Estimates table = Estimates.of(fit.studies().variables())
                .rho("Estimate", expected.estimates())
                .se(expected.se())
                .interval(level, limits.lower(), limits.upper());
        Result.Builder result = Result.of("predict")
                .field("rho", expected.estimates())
                .field("se", expected.se())
                .field("lower", limits.lower())
                .field("upper", limits.upper())
                .field("level", level)
                .field("prediction_lower", prediction.lower())
                .field("prediction_upper", prediction.upper())
                .title("Prediction for a new study" + (given.isEmpty() ? "" : " with " + describe(given)))
                .show(FitTables.withPredictions(table, fit, expected, level));
        List<String> held =
                moderators.stream().filter(name -> !given.containsKey(name)).toList();
        if (!held.isEmpty()) {
            result.note("The terms of " + Words.list(held) + " are held at their means over the studies.");
        }
        return result.basis(FitOption.basis(fit)).build();
    }

    private static void requireModerator(Invocation call, String name, List<String> moderators) {
        if (!moderators.contains(name)) {
            throw call.error(
                    WITH,
                    name + " is not a moderator of this fit",
                    moderators.isEmpty()
                            ? "It has none. Make the fit with moderators=[" + name + "]."
                            : Spelling.suggestion(name, moderators) + "It has " + Words.list(moderators) + ".");
        }
    }

    private static void warnOfExtrapolation(
            Invocation call, FittedModel fit, Map<String, Attribute> given, Parameters expected) {
        given.forEach((name, value) -> {
            List<Attribute> levels =
                    Attributes.levels(Attributes.of(fit.studies().studies(), name));
            if (value instanceof Attribute.Numeric number
                    && levels.get(0) instanceof Attribute.Numeric least
                    && levels.get(levels.size() - 1) instanceof Attribute.Numeric most
                    && (number.value() < least.value() || number.value() > most.value())) {
                call.warn(name + " = " + Attributes.label(value) + " lies outside the studies' range, "
                        + Attributes.label(least) + " to " + Attributes.label(most));
            }
        });
        if (!Completion.isPossible(
                CorrelationMatrix.of(expected.estimates().toArray()).toArray())) {
            call.warn("the predicted correlations are impossible together (not positive definite)");
        }
    }

    private static String describe(Map<String, Attribute> given) {
        return given.entrySet().stream()
                .map(each -> each.getKey() + " = " + Attributes.label(each.getValue()))
                .collect(Collectors.joining(", "));
    }
}
