package org.cmalang.interpreter.command.bias;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.bias.internal.BiasMethod;
import org.cmalang.stdlib.bias.internal.Reported;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.PairLabels;
import org.cmalang.stdlib.text.internal.Words;

/** Applies the methods of a {@link BiasCommand} to every correlation, and writes them up. */
final class BiasReport {
    /** Below this many studies, or above this I², the methods mislead (Sterne et al., 2011). */
    private static final int FEW_STUDIES = 10;

    private static final double MUCH_HETEROGENEITY = 0.5;

    private final Invocation call;
    private final FittedModel fit;
    private final StudySet studies;
    private final double level;
    private final List<String> labels;
    private final List<BiasMethod> methods;
    private final Optional<int[]> clusters;
    private final Map<BiasMethod, List<BiasMethod.Outcome>> outcomes = new LinkedHashMap<>();
    private final Result.Builder result = Result.of("bias");

    BiasReport(Invocation call, FittedModel fit) {
        this.call = call;
        this.fit = fit;
        studies = fit.studies();
        level = call.get(CommonOptions.LEVEL);
        labels = PairLabels.of(studies.variables());
        clusters = fit.model().clusterAttribute().map(attribute -> Groups.clusters(studies, Optional.of(attribute)));
        String asked = call.get(BiasCommand.METHOD);
        methods = Stream.of(BiasMethod.values())
                .filter(method ->
                        asked.equals(BiasCommand.ALL) || Types.word(method).equals(asked))
                .toList();
    }

    Result build() {
        applyMethods();
        addFields();
        result.title("Publication bias").show(table());
        addCautions();
        for (BiasMethod method : methods) {
            BiasWords.addMethod(result, method);
        }
        return result.basis(FitOption.basis(fit).and("the other rows on Fisher's z"))
                .build();
    }

    /** A method that cannot be applied gives NA and a warning, unless nothing at all can be. */
    private void applyMethods() {
        List<AnalysisException> failures = new ArrayList<>();
        Map<String, Set<String>> where = new LinkedHashMap<>();
        int[] reported = studies.coverage().reportedPairs();
        for (BiasMethod method : methods) {
            List<BiasMethod.Outcome> own = new ArrayList<>(Collections.nCopies(labels.size(), BiasMethod.Outcome.NONE));
            for (int pair : reported) {
                try {
                    own.set(
                            pair,
                            method.apply(
                                    Reported.of(studies, pair, "a test for publication bias"),
                                    BiasCommand.sign(call, fit, pair),
                                    clusters));
                } catch (AnalysisException failure) {
                    failures.add(failure);
                    where.computeIfAbsent(failure.problem(), first -> new LinkedHashSet<>())
                            .add(labels.get(pair));
                }
            }
            outcomes.put(method, own);
        }
        if (failures.size() == methods.size() * reported.length) {
            throw failures.get(0);
        }
        where.forEach((problem, pairs) -> call.warn(
                (labels.size() == 1 ? "a row is NA: " : "rows of " + Words.list(List.copyOf(pairs)) + " are NA: ")
                        + problem));
    }

    private void addFields() {
        field(
                "rho",
                false,
                outcome ->
                        outcome.adjusted().map(adjusted -> adjusted.estimate(0)).orElse(Double.NaN));
        field("lower", false, outcome -> interval(outcome).lower());
        field("upper", false, outcome -> interval(outcome).upper());
        field("statistic", true, BiasMethod.Outcome::statistic);
        field("df", true, outcome -> Double.isInfinite(outcome.df()) ? Double.NaN : outcome.df());
        field("p", true, BiasMethod.Outcome::p);
        result.field("filled", values(BiasMethod.TRIM_FILL, true, BiasMethod.Outcome::filled))
                .field("weight", values(BiasMethod.SELECTION, true, BiasMethod.Outcome::weight))
                .field("unadjusted", fit.implied().estimates())
                .field("method", call.get(BiasCommand.METHOD))
                .field("level", level);
    }

    private Interval interval(BiasMethod.Outcome outcome) {
        return outcome.adjusted()
                .map(adjusted -> adjusted.intervals(level).get(0))
                .orElse(new Interval(Double.NaN, Double.NaN));
    }

    private void field(String name, boolean aloneIsNumber, ToDoubleFunction<BiasMethod.Outcome> figure) {
        Fields.Builder byMethod = Fields.builder();
        methods.forEach(method -> byMethod.field(Types.word(method), values(method, aloneIsNumber, figure)));
        result.field(
                name,
                methods.size() == 1
                        ? values(methods.get(0), aloneIsNumber, figure)
                        : new Field.Nested(byMethod.build()));
    }

    private Field values(BiasMethod method, boolean aloneIsNumber, ToDoubleFunction<BiasMethod.Outcome> figure) {
        List<BiasMethod.Outcome> own =
                outcomes.getOrDefault(method, Collections.nCopies(labels.size(), BiasMethod.Outcome.NONE));
        Vector values = Vector.generate(own.size(), pair -> figure.applyAsDouble(own.get(pair)));
        return aloneIsNumber && values.size() == 1 ? new Field.Real(values.get(0)) : new Field.Numbers(values);
    }

    private Table.Builder table() {
        List<String> headings =
                List.of("Correlation", "Method", "Estimate", Words.percent(level) + " CI", "Evidence of bias", "p");
        int first = labels.size() == 1 ? 1 : 0;
        Table.Builder table = Table.of(headings.subList(first, headings.size()));
        List<Interval> limits = fit.parameters().equals(fit.implied())
                ? fit.intervals(level)
                : fit.implied().intervals(level);
        for (int pair : studies.coverage().reportedPairs()) {
            table.row(List.of(
                            Cell.text(labels.get(pair)),
                            Cell.text("Unadjusted"),
                            Cell.correlation(fit.implied().estimate(pair)),
                            Cell.interval(
                                    limits.get(pair).lower(), limits.get(pair).upper()),
                            Cell.BLANK,
                            Cell.BLANK)
                    .subList(first, headings.size()));
            for (Map.Entry<BiasMethod, List<BiasMethod.Outcome>> each : outcomes.entrySet()) {
                BiasMethod.Outcome outcome = each.getValue().get(pair);
                table.row(row(each.getKey(), outcome).subList(first, headings.size()));
                if (labels.size() == 1 && !outcome.equals(BiasMethod.Outcome.NONE)) {
                    boolean ignoresClusters =
                            clusters.isPresent() && !each.getKey().takesClusters();
                    result.finding(BiasWords.finding(each.getKey(), outcome, level, interval(outcome))
                            + (ignoresClusters
                                    ? " Unlike the pooled estimate, this takes the studies as independent."
                                    : ""));
                }
            }
        }
        return table;
    }

    private List<Cell> row(BiasMethod method, BiasMethod.Outcome outcome) {
        Cell title = Cell.text(method.title());
        if (outcome.equals(BiasMethod.Outcome.NONE)) {
            return List.of(Cell.BLANK, title, Cell.correlation(Double.NaN), Cell.BLANK, Cell.BLANK, Cell.BLANK);
        }
        Interval limits = interval(outcome);
        return List.of(
                Cell.BLANK,
                title,
                outcome.adjusted()
                        .<Cell>map(adjusted -> Cell.correlation(adjusted.estimate(0)))
                        .orElse(Cell.BLANK),
                outcome.adjusted().isEmpty() ? Cell.BLANK : Cell.interval(limits.lower(), limits.upper()),
                Cell.text(BiasWords.evidence(method, outcome)),
                Double.isNaN(outcome.statistic()) ? Cell.BLANK : Cell.p(outcome.p()));
    }

    private void addCautions() {
        List<String> unable = methods.stream()
                .filter(method -> !method.takesClusters())
                .map(Types::word)
                .toList();
        if (clusters.isPresent() && !unable.isEmpty()) {
            call.warn(Words.list(unable) + " cannot allow for clusters, and take" + (unable.size() == 1 ? "s" : "")
                    + " the studies as independent");
        }
        if (clusters.isPresent() && unable.size() < methods.size()) {
            result.note("The regressions have robust errors over the clusters.");
        }
        if (methods.contains(BiasMethod.TRIM_FILL) || methods.contains(BiasMethod.SELECTION)) {
            result.note("Publication is taken to favour "
                    + call.find(BiasCommand.DIRECTION)
                            .map(word -> word + " correlations.")
                            .orElse("the sign of the pooled correlation."));
        }
        Coverage coverage = studies.coverage();
        int[] reported = coverage.reportedPairs();
        int fewest = IntStream.of(reported).map(coverage::studies).min().orElseThrow();
        double i2 = fit.heterogeneity().stream()
                .flatMapToDouble(varying -> IntStream.of(reported)
                        .mapToDouble(pair -> varying.i2(pair, varying.tau2().get(pair))))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        List<String> weaknesses = new ArrayList<>();
        if (fewest < FEW_STUDIES) {
            weaknesses.add((labels.size() == 1 ? "only " : "as few as ") + Words.count(fewest, "study", "studies"));
        }
        if (i2 > MUCH_HETEROGENEITY) {
            weaknesses.add("I² " + (labels.size() == 1 ? "= " : "up to ")
                    + Cell.percent(i2, 0).text());
        }
        String caution = (weaknesses.isEmpty()
                        ? "These methods have little power"
                        : "With " + Words.list(weaknesses) + ", these methods are weak")
                + ": a large p does not show that there is no bias, small studies can differ for other reasons, and the adjusted"
                + " estimates only show how sensitive the result is.";
        result.note(caution).finding(caution);
    }
}
