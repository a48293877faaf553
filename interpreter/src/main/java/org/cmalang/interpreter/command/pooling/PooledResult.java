package org.cmalang.interpreter.command.pooling;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.PooledCorrelation;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The fields and tables of a pooled matrix. */
final class PooledResult {
    private final Pooled pooled;
    private final Pooling method;
    private final StudySet studies;
    private final PoolingWords words;
    private final Result.Builder result = Result.of("pool");

    PooledResult(Pooled pooled) {
        this.pooled = pooled;
        method = pooled.method();
        studies = pooled.studies();
        words = new PoolingWords(method);
    }

    Result build() {
        addFields();
        result.title(words.title()).show(estimates());
        if (!method.moderators().isEmpty()) {
            result.note("The estimate is the fitted correlation at the means of the moderators.");
            ModeratorTables.add(result, pooled);
        }
        if (pooled.q().df() > 0) {
            addHeterogeneity();
        }
        return result.basis(Basis.of(words.basis(), studies))
                .method(words.sentence(), words.references())
                .attach(pooled)
                .build();
    }

    private void addFields() {
        result.field("rho", pooled.rho().pairs())
                .field("matrix", pooled.rho(), studies.variables())
                .field("se", pooled.se())
                .lazyField("vcov", () -> pooled.hasVcov() ? new Field.Grid(pooled.vcov()) : new Field.Real(Double.NaN))
                .field("lower", pooled.lower())
                .field("upper", pooled.upper())
                .field("level", method.level())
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
        Estimates estimates = Estimates.of(studies.variables())
                .rho("Estimate", pooled.rho().pairs())
                .se(pooled.se())
                .interval(method.level(), pooled.lower(), pooled.upper());
        if (method.tau().isPresent()) {
            estimates.interval(
                    Words.percent(method.level()) + " prediction",
                    pooled.each(PooledCorrelation::predictionLower),
                    pooled.each(PooledCorrelation::predictionUpper));
        }
        return estimates;
    }

    private void addHeterogeneity() {
        boolean joint = method.estimator().isJoint();
        if (method.tau().isPresent() || !(joint || method.estimator() == Estimator.MAWA)) {
            result.show(heterogeneity());
        }
        if (joint) {
            result.note("Test of homogeneity: " + Sentences.test("Q", pooled.q()) + ".");
        }
        List<String> boundary = pooled.onBoundary();
        if (!boundary.isEmpty()) {
            result.note("τ² is on its boundary, 0" + (studies.pairCount() == 1 ? "" : ", for " + Words.list(boundary))
                    + ".");
        }
        if (pooled.isBetweenSingular()) {
            result.note("The covariance matrix between studies is on its boundary: it is singular.");
        }
    }

    private Table.Builder heterogeneity() {
        boolean random = method.tau().isPresent();
        List<String> headings = new ArrayList<>(List.of("Correlation", "Studies", "Q", "df", "p", "I²"));
        if (random) {
            headings.add(words.tau2());
        }
        Table.Builder table =
                Table.of(headings).caption(method.moderators().isEmpty() ? "Heterogeneity" : "Residual heterogeneity");
        List<String> labels = studies.pairLabels();
        Coverage coverage = studies.coverage();
        for (int pair : coverage.reportedPairs()) {
            PooledCorrelation each = pooled.correlations().get(pair);
            List<Cell> row = List.of(
                    Cell.text(labels.get(pair)),
                    Cell.count(coverage.studies(pair)),
                    Cell.estimate(each.q().statistic(), 2),
                    Cell.count(each.q().df()),
                    Cell.p(each.q().p()),
                    Cell.percent(each.i2()),
                    Cell.number(each.tau2(), 3));
            table.row(row.subList(0, headings.size()));
        }
        return table;
    }
}
