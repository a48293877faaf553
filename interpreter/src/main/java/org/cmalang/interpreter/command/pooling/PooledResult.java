package org.cmalang.interpreter.command.pooling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.fit.FitFields;
import org.cmalang.interpreter.command.fit.FitTables;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.pooling.ClassicalSummary;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.PooledCorrelation;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.PairLabels;
import org.cmalang.stdlib.text.internal.Words;

/** The fields and tables of a pooled matrix. */
final class PooledResult {
    /** The share of the true correlations that a credibility interval holds, by convention. */
    private static final double CREDIBILITY = 0.8;

    private final Pooled pooled;
    private final Pooling method;
    private final StudySet studies;
    private final Result.Builder result;

    PooledResult(Pooled pooled, Result.Builder result) {
        this.pooled = pooled;
        this.result = result;
        method = pooled.method();
        studies = pooled.studies();
    }

    static Declaration.Builder declare(Declaration.Builder pool) {
        return pool.field("between", "with between=unstructured, the covariance matrix between studies")
                .field(
                        "tau2_between, tau2_within, i2_between, i2_within",
                        "with three levels, the parts of tau2 and i2 between and within clusters")
                .field(
                        "q, q_df, q_p",
                        "the test of homogeneity; for a matrix pooled a correlation at a time, q is a sum and q_p is NA")
                .field("pair_q, pair_q_df, pair_q_p", "that test for each correlation alone")
                .field(
                        "mean_r, sd_observed",
                        "with tau=hs: the mean and standard deviation of the observed correlations")
                .field(
                        "sd_r, sd_rho, artefact_share",
                        "the standard deviation after any correction, what is left of it without sampling error, and the share of the variance that is not left")
                .field("credibility_lower, credibility_upper", "where 80% of the true correlations lie")
                .field("method", "the estimator");
    }

    void add() {
        Intervals limits = new Intervals(pooled.lower(), pooled.upper());
        addFields(limits);
        result.title((studies.pairCount() == 1 ? "Pooled correlation" : "Pooled correlations")
                + (method.tau().isPresent() ? ", random effects" : ", common effect"));
        if (method.tau().equals(Optional.of(Pooling.Tau.HS))) {
            addClassicalTable();
        } else {
            result.show(estimates());
        }
        FitTables.addRest(result, pooled, method.level(), limits);
        if (pooled.q().df() > 0 && !method.tau().equals(Optional.of(Pooling.Tau.HS))) {
            addHeterogeneity();
        }
        if (method.estimator() == Estimator.HUNTER_SCHMIDT && !method.tau().equals(Optional.of(Pooling.Tau.HS))) {
            result.note("For Hunter and Schmidt's own table, with credibility intervals, write effects=random tau=hs.");
        }
    }

    private void addFields(Intervals limits) {
        FitFields.write(result, pooled, method.level(), () -> limits);
        result.lazyField("vcov", () -> pooled.hasVcov() ? new Field.Grid(pooled.vcov()) : new Field.Real(Double.NaN))
                .field("tau2", pooled.each(PooledCorrelation::tau2))
                .field("prediction_lower", pooled.each(PooledCorrelation::predictionLower))
                .field("prediction_upper", pooled.each(PooledCorrelation::predictionUpper))
                .field("i2", pooled.each(PooledCorrelation::i2))
                .field("q", pooled.q().statistic())
                .field("q_df", pooled.q().df())
                .field("q_p", hasOneTest() ? pooled.q().p() : Double.NaN)
                .field(
                        "pair_q",
                        pooled.each(each ->
                                Double.isNaN(each.rho()) ? Double.NaN : each.q().statistic()))
                .field("pair_q_df", pooled.each(each -> each.q().df()))
                .field("pair_q_p", pooled.each(each -> each.q().p()))
                .field("method", method.estimator().label());
        pooled.between().ifPresent(between -> result.field("between", between));
    }

    /** The Q of correlations from the same samples are dependent, so their sum is no test. */
    private boolean hasOneTest() {
        return method.estimator().isJoint() || studies.pairCount() == 1;
    }

    private Estimates estimates() {
        Estimates table = FitTables.withTests(
                FitTables.estimates(pooled).se(pooled.se()).interval(method.level(), pooled.lower(), pooled.upper()),
                pooled);
        return FitTables.withPredictions(
                FitTables.withHeterogeneity(table, pooled), pooled, pooled.implied(), method.level());
    }

    private void addClassicalTable() {
        List<ClassicalSummary> summaries = pooled.classicalSummaries();
        Function<ToDoubleFunction<ClassicalSummary>, Vector> each =
                figure -> Vector.generate(summaries.size(), pair -> figure.applyAsDouble(summaries.get(pair)));
        Vector sdRho = pooled.each(correlation -> Math.sqrt(correlation.tau2()));
        List<Interval> credible = IntStream.range(0, summaries.size())
                .mapToObj(pair ->
                        pooled.implied().around(pair, Distributions.normalCritical(CREDIBILITY) * sdRho.get(pair)))
                .toList();
        Intervals credibility = Intervals.of(credible);
        Vector share = each.apply(ClassicalSummary::artefactShare);
        result.field("mean_r", each.apply(ClassicalSummary::meanR))
                .field("sd_observed", each.apply(ClassicalSummary::sdObserved))
                .field("sd_r", each.apply(ClassicalSummary::sdR))
                .field("sd_rho", sdRho)
                .field("artefact_share", share)
                .field("credibility_lower", credibility.lower())
                .field("credibility_upper", credibility.upper())
                .show(Estimates.of(studies.variables())
                        .counts(studies)
                        .rho("Mean r", each.apply(ClassicalSummary::meanR))
                        .rho("SD r", each.apply(ClassicalSummary::sdObserved))
                        .rho("ρ", pooled.rho().pairs())
                        .rho("SD ρ", sdRho)
                        .interval(method.level(), pooled.lower(), pooled.upper())
                        .interval("80% CV", credibility.lower(), credibility.upper())
                        .column("% Var", pair -> Cell.percent(share.get(pair), 0)))
                .note("ρ is the mean true correlation"
                        + (method.correction().isNone()
                                ? ", corrected for no artefact"
                                : ", corrected for " + method.correction().description())
                        + ". CV is the credibility interval. % Var is the share of the variance that sampling error"
                        + (method.correction().isNone() ? " explains." : " and the artefacts explain."));
    }

    private void addHeterogeneity() {
        boolean joint = method.estimator().isJoint();
        if (method.tau().isPresent() || !(joint || method.estimator() == Estimator.MAWA)) {
            result.show(heterogeneity());
        }
        FitTables.addLevels(result, pooled);
        if (joint) {
            result.note("Test of homogeneity: " + Sentences.test("Q", pooled.q()) + ".");
        }
        List<String> boundary = pooled.onBoundary();
        if (!boundary.isEmpty()) {
            result.note("τ² is on its boundary, 0" + (studies.pairCount() == 1 ? "" : ", for " + Words.list(boundary))
                    + ".");
        }
        if (joint) {
            pooled.heterogeneity().ifPresent(this::explainIntervals);
        }
        if (pooled.isBetweenSingular()) {
            result.note("The covariance matrix between studies is on its boundary: it is singular.");
        }
    }

    /** The estimate of τ² comes from the whole matrix and its interval from one correlation, so the two can disagree. */
    private void explainIntervals(Heterogeneity varying) {
        List<String> labels = PairLabels.of(studies.variables());
        List<String> outside = new ArrayList<>();
        for (int pair = 0; pair < labels.size(); pair++) {
            Interval limits = varying.tau2Interval(pair, method.level());
            double tau2 = varying.tau2().get(pair);
            if (tau2 < limits.lower() || tau2 > limits.upper()) {
                outside.add(labels.get(pair));
            }
        }
        if (labels.size() > 1 && !outside.isEmpty()) {
            result.note(
                    "The intervals of τ² and I² come from each correlation alone, and need no model of how they vary together. The estimate lies outside for "
                            + Words.list(outside) + ".");
        }
    }

    private Table.Builder heterogeneity() {
        Optional<Heterogeneity> varying = pooled.heterogeneity();
        List<String> headings = new ArrayList<>(List.of("Correlation", "Studies", "Q", "df", "p", "I²"));
        String interval = Words.percent(method.level()) + " CI";
        varying.ifPresent(random -> {
            headings.remove("Studies");
            headings.addAll(List.of(interval, FitWords.tau2Heading(random), interval));
        });
        Table.Builder table =
                Table.of(headings).caption(method.moderators().isEmpty() ? "Heterogeneity" : "Residual heterogeneity");
        List<String> labels = PairLabels.of(studies.variables());
        Coverage coverage = studies.coverage();
        for (int pair : coverage.reportedPairs()) {
            PooledCorrelation each = pooled.correlations().get(pair);
            List<Cell> row = new ArrayList<>(List.of(
                    Cell.text(labels.get(pair)),
                    Cell.estimate(each.q().statistic(), 2),
                    Cell.count(each.q().df()),
                    Cell.p(each.q().p())));
            if (varying.isPresent()) {
                row.addAll(FitTables.heterogeneityCells(varying.get(), pair, method.level()));
            } else {
                row.add(1, Cell.count(coverage.studies(pair)));
                row.add(Cell.percent(each.i2()));
            }
            table.row(row);
        }
        return table;
    }
}
