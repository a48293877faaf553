package org.cmalang.stdlib.sem.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.inference.internal.Comparison;
import org.cmalang.stdlib.inference.internal.GroupFits;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** How often tests reject a true model and intervals miss, with 20 heterogeneous studies. */
class CalibrationTest {
    private static final int STUDIES = 20;

    /** A true model whose last row is a product, and a wider one that contains it. */
    private record Design(String name, String model, String wider, int variables, List<Double> truth) {
        CorrelationMatrix matrix() {
            return Models.implied(
                    model, variables, truth.stream().mapToDouble(x -> x).toArray());
        }
    }

    private static final Design PATHS = new Design(
            "paths",
            "x3 ~ a*x1 + x2; x4 ~ b*x3; x1 ~~ x2; indirect := a*b",
            "x3 ~ x1 + x2; x4 ~ x3 + x1; x1 ~~ x2",
            4,
            List.of(0.3, 0.2, 0.35, 0.25));
    private static final Design FACTORS = new Design(
            "factors",
            "F =~ x1 + x2 + x3; G =~ b*x4 + x5 + x6; G ~ a*F; indirect := a*b",
            "F =~ x1 + x2 + x3; G =~ x4 + x5 + x6; G ~ F; x1 ~~ x4; x2 ~~ x5",
            6,
            List.of(0.7, 0.6, 0.5, 0.7, 0.6, 0.6, 0.4));

    /** The bounds hold a binomial count of 150 at 5% with a probability of 99%. */
    @Test
    void robustTestKeepsItsSizeWhereTheModelsOwnDoesNot() {
        Map<String, DoubleSummaryStatistics> errors = new LinkedHashMap<>();
        for (int seed = 0; seed < 150; seed++) {
            StudySet studies =
                    Populations.SEPARATE_VARIANCES.studies(PATHS.matrix(), STUDIES, RandomStreams.stream(7, seed));
            count(
                    errors,
                    "robust",
                    Models.fit(PATHS.model, Models.RANDOM, studies)
                                    .indices()
                                    .test()
                                    .p()
                            < 0.05);
            count(
                    errors,
                    "common",
                    Models.fit(PATHS.model, Models.NORMAL, studies)
                                    .indices()
                                    .test()
                                    .p()
                            < 0.05);
        }
        assertThat(errors.get("robust").getAverage()).isBetween(0.01, 0.1);
        assertThat(errors.get("common").getAverage()).isGreaterThan(0.2);
    }

    /** Prints the table of docs/sem.md. */
    @Test
    @EnabledIfSystemProperty(named = "replications", matches = "\\d+")
    void wholeTable() {
        Map<String, String> rows = new LinkedHashMap<>();
        List<Double> sizes = new ArrayList<>();
        for (Design design : List.of(PATHS, FACTORS)) {
            for (Populations law : Populations.values()) {
                Map<String, DoubleSummaryStatistics> errors = new LinkedHashMap<>();
                for (int seed = 0; seed < Integer.getInteger("replications"); seed++) {
                    StudySet studies = law.studies(design.matrix(), STUDIES, RandomStreams.stream(1, seed));
                    try {
                        SemFit fit = Models.fit(design.model, Models.RANDOM, studies);
                        judge("Default", fit, design, errors);
                        // The rest costs seven times as much.
                        if (seed % 3 == 0) {
                            judgeRest(fit, design, errors);
                        }
                        count(errors, "Some fit was refused", false);
                    } catch (AnalysisException refused) {
                        count(errors, "Some fit was refused", true);
                    }
                }
                rows.merge("", " | " + design.name + ", " + law, String::concat);
                errors.forEach((what, rate) -> rows.merge(
                        what, String.format(Locale.ROOT, " | %.1f", 100 * rate.getAverage()), String::concat));
                sizes.add(errors.get("Default: test of the model").getAverage());
            }
        }
        rows.forEach((what, figures) -> System.out.println("| " + what + figures + " |"));
        assertThat(sizes).allSatisfy(size -> assertThat(size).isBetween(0.03, 0.08));
    }

    private static void judgeRest(SemFit fit, Design design, Map<String, DoubleSummaryStatistics> errors) {
        StudySet studies = fit.studies();
        SemFit wider = Models.fit(design.wider, Models.RANDOM, studies);
        count(
                errors,
                "Default: compare",
                Comparison.of(List.of(fit, wider)).tests().get(1).p() < 0.05);
        SemFit moderated = Models.fit(design.model, Models.RANDOM, studies, "age");
        count(
                errors,
                "Default: moderators",
                moderated.moderatedPaths().orElseThrow().test().p() < 0.05);
        GroupFits groups = GroupFits.of(fit.model(), studies, "half");
        count(
                errors,
                "Default: groups, all parameters",
                groups.equality(FittedModel::parameters, fit.table().freeRows()).p() < 0.05);
        count(
                errors,
                "Default: groups, one parameter",
                groups.equality(FittedModel::parameters, new int[] {0}).p() < 0.05);
        judge("Two stages from mle", Models.fit(design.model, Models.RANDOM.fit(studies)), design, errors);
        judge("Diagonal", Models.fit(design.model, Models.DIAGONAL, studies), design, errors);
        judge("Diagonal, robust", Models.fit(design.model, Models.DIAGONAL.robust(), studies), design, errors);
    }

    private static void judge(String way, SemFit fit, Design design, Map<String, DoubleSummaryStatistics> errors) {
        count(errors, way + ": test of the model", fit.indices().test().p() < 0.05);
        List<Interval> intervals = fit.intervals(0.95);
        double[] truth = design.truth.stream().mapToDouble(x -> x).toArray();
        PathStructure structure = new PathStructure(fit.table());
        for (int i = 0; i < intervals.size(); i++) {
            Parameter row = fit.table().rows().get(i);
            double value = structure.function(row).value(truth);
            count(
                    errors,
                    way
                            + (row.kind() == Parameter.Kind.DEFINED
                                    ? ": interval of a product"
                                    : ": intervals of parameters"),
                    !(intervals.get(i).lower() < value
                            && value < intervals.get(i).upper()));
        }
    }

    private static void count(Map<String, DoubleSummaryStatistics> errors, String what, boolean isError) {
        errors.computeIfAbsent(what, first -> new DoubleSummaryStatistics()).accept(isError ? 1 : 0);
    }
}
