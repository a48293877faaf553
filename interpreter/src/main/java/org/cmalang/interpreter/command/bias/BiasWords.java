package org.cmalang.interpreter.command.bias;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.stdlib.bias.internal.BiasMethod;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.text.internal.Words;

/** The methods for publication bias, in words. */
final class BiasWords {
    private BiasWords() {}

    /** What a method says of bias itself, in a few words. */
    static String evidence(BiasMethod method, BiasMethod.Outcome outcome) {
        return switch (method) {
            case EGGER ->
                "t(" + Cell.df(outcome.df()).text() + ") = "
                        + Cell.estimate(outcome.statistic(), 2).text();
            case RANK ->
                "Kendall's τ = " + Cell.correlation(outcome.statistic(), 2).text();
            case TRIM_FILL -> Words.count((long) outcome.filled(), "study", "studies") + " filled in";
            case PET, PEESE -> "";
            case SELECTION ->
                "weight " + Cell.number(outcome.weight(), 2).text() + ", χ²(1) = "
                        + Cell.estimate(outcome.statistic(), 2).text();
        };
    }

    static String finding(BiasMethod method, BiasMethod.Outcome outcome, double level, Interval limits) {
        List<String> parts = new ArrayList<>();
        outcome.adjusted()
                .ifPresent(adjusted -> parts.add("an adjusted r = "
                        + Cell.correlation(adjusted.estimate(0), 2).text() + ", "
                        + FitWords.interval(level, limits.lower(), limits.upper())));
        if (!evidence(method, outcome).isEmpty()) {
            parts.add(evidence(method, outcome)
                    + (Double.isNaN(outcome.statistic()) ? "" : ", " + Sentences.p(outcome.p())));
        }
        boolean takesArticle = method == BiasMethod.RANK || method == BiasMethod.SELECTION;
        return (takesArticle ? "The " + method.title().toLowerCase(Locale.ROOT) : method.title()) + " gave "
                + String.join(", with ", parts) + ".";
    }

    static Result.Builder addMethod(Result.Builder result, BiasMethod method) {
        return switch (method) {
            case EGGER ->
                result.method(
                        "Asymmetry of the funnel plot was tested by the weighted regression of Fisher's z on its standard error (Egger et al., 1997).",
                        References.EGGER);
            case RANK ->
                result.method(
                        "The rank correlation between standardised effects and their variances was tested (Begg & Mazumdar, 1994).",
                        References.BEGG_MAZUMDAR);
            case TRIM_FILL ->
                result.method(
                        "Missing studies were imputed by trim and fill (Duval & Tweedie, 2000).",
                        References.DUVAL_TWEEDIE);
            case PET, PEESE ->
                result.method(
                        "The correlation in a study of infinite size was estimated by weighted regression (PET and PEESE; Stanley & Doucouliagos, 2014).",
                        References.STANLEY_DOUCOULIAGOS);
            case SELECTION ->
                result.method(
                        "A selection model had one step, at a one-sided p of .025 (Vevea & Hedges, 1995).",
                        References.VEVEA_HEDGES);
        };
    }
}
