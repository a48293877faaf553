package org.cmalang.interpreter.command.sem;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.fit.FitFields;
import org.cmalang.interpreter.command.likelihood.VariationReport;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.sem.internal.FitIndices;
import org.cmalang.stdlib.sem.internal.SemFit;

/** The fields of a structural model. */
final class SemFields {
    private SemFields() {}

    static Declaration.Builder declare(Declaration.Builder sem) {
        return sem.field(
                        "parameters, estimate, se",
                        "the parameters in the order written, and then the covariances that were added; with moderators, at their means")
                .field(
                        "lower, upper, level",
                        "their intervals. That of a defined parameter is a profile's, or by Monte Carlo under robust errors")
                .field(
                        "estimate_p, estimate_df",
                        "their tests of zero, and the degrees of freedom of t; NA for a normal one")
                .field("coef", "a record of the labelled and defined parameters")
                .field(
                        "statistic, df, p",
                        "the test against the free matrix. Under robust errors, p allows for the sandwich")
                .field(
                        "cfi, tli, srmr",
                        "fit indices: the first two against all correlations zero, and the last over the correlations alone")
                .field(
                        "rmsea, rmsea_lower, rmsea_upper",
                        "the root mean square error of approximation, with its 90% interval")
                .field(
                        "rho, matrix, residuals",
                        "the correlations that the model implies, and the free ones less these")
                .field(
                        "r2, r2_lower, r2_upper",
                        "records of the variance explained in each outcome and indicator, with its interval")
                .field(
                        "loglik, aic",
                        "the log-likelihood and Akaike's criterion; in two stages, relative to the free matrix")
                .field(
                        "slope_terms, slope, slope_se, slope_lower, slope_upper, slope_p",
                        "with moderators: the slopes, a parameter after another")
                .field("moderators_statistic, moderators_df, moderators_p", "the likelihood ratio test of all slopes")
                .field(
                        "groups, group_k, group_n",
                        "with by=: the groups in alphabetical order, their studies and subjects")
                .field(
                        "group_estimate, group_se, group_lower, group_upper, group_rho, group_tau2",
                        "a row for each group, from a fit of its own")
                .field(
                        "between_statistic, between_df, between_p",
                        "Wald's test that the parameters of equal= are the same in all groups")
                .fields(VariationReport::declare)
                .fields(FitFields::declareShared);
    }

    static void write(Result.Builder result, SemFit fit, double level, Intervals limits) {
        Parameters parameters = fit.parameters();
        Parameters labelled = fit.coefficients().orElseThrow();
        FitIndices indices = fit.indices();
        Interval rmsea = indices.rmseaInterval();
        Criterion criterion = fit.criterion().orElseThrow();
        result.field("parameters", parameters.names())
                .field("estimate", parameters.estimates())
                .field("se", parameters.se())
                .field("lower", limits.lower())
                .field("upper", limits.upper())
                .field("level", level)
                .field("estimate_p", parameters.p())
                .field("estimate_df", FitFields.finite(parameters.df()))
                .field("coef", byName(labelled.names(), labelled.estimates()))
                .field("statistic", indices.test().statistic())
                .field("df", (long) indices.test().df())
                .field("p", indices.test().p())
                .field("cfi", indices.cfi())
                .field("tli", indices.tli())
                .field("rmsea", indices.rmsea())
                .field("rmsea_lower", rmsea.lower())
                .field("rmsea_upper", rmsea.upper())
                .field("srmr", indices.srmr())
                .field("residuals", indices.residuals())
                .field("loglik", criterion.loglik())
                .field("aic", criterion.aic(false));
        FitFields.writeMatrix(result, fit);
        FitFields.writeShared(result, fit, level);
        fit.moderatedPaths().ifPresent(moderation -> {
            Parameters slopes = moderation.coefficients();
            Intervals own = Intervals.of(slopes.intervals(level));
            result.field("slope_terms", slopes.names())
                    .field("slope", slopes.estimates())
                    .field("slope_se", slopes.se())
                    .field("slope_lower", own.lower())
                    .field("slope_upper", own.upper())
                    .field("slope_p", slopes.p())
                    .field("moderators_statistic", moderation.test().statistic())
                    .field("moderators_df", (long) moderation.test().df())
                    .field("moderators_p", moderation.test().p());
        });
    }

    static Fields byName(List<String> names, Vector values) {
        Fields.Builder record = Fields.builder();
        IntStream.range(0, names.size()).forEach(i -> record.field(names.get(i), values.get(i)));
        return record.build();
    }
}
