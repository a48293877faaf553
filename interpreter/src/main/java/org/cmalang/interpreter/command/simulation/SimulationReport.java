package org.cmalang.interpreter.command.simulation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.likelihood.HypothesisWords;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.simulation.Contender;
import org.cmalang.stdlib.simulation.Performance;
import org.cmalang.stdlib.simulation.Performance.Mean;
import org.cmalang.stdlib.simulation.Simulation;
import org.cmalang.stdlib.text.internal.PairLabels;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The fields and tables of a simulation study.
 *
 * @param data how the studies were drawn
 * @param tested the caption of the tests, if there are any
 */
record SimulationReport(Simulation design, List<Performance> performances, String data, Optional<String> tested) {
    /** Beyond this many correlations, a table shows their range and not each one. */
    private static final int MOST_COLUMNS = 6;

    Result result(int reps, int seed) {
        Result.Builder result = Result.of("simulate");
        addMean(result, "mse", "mcse", Performance::mse);
        addMean(result, "mse_difference", "mse_difference_mcse", Performance::mseDifference);
        addMeans(result, "bias", Performance::bias);
        addMeans(result, "relative_error", Performance::relativeError);
        addMeans(result, "coverage", Performance::coverage);
        result.field("invalid", keyed(one -> new Field.Whole(one.invalid())))
                .field("failed", keyed(one -> new Field.Whole(one.failed())))
                .field("reps", reps)
                .field("seed", seed)
                .field("level", design.level())
                .title("Simulation of rho = " + truth())
                .show(squaredErrors())
                .show(byCorrelation("Bias", Performance::bias, x -> Cell.correlation(x, 4)))
                .show(byCorrelation("Relative error", Performance::relativeError, x -> Cell.percent(x, 2)))
                .show(byCorrelation(
                        "Coverage of " + Words.percent(design.level()) + " intervals",
                        Performance::coverage,
                        Cell::percent));
        tested.ifPresent(caption -> {
            addMean(result, "rejected", "rejected_mcse", Performance::rejected);
            Table.Builder table = Table.of("Estimator", "Rejected", "MC error").caption(caption);
            performances.forEach(one -> table.row(
                    one.estimator().label(),
                    Cell.percent(one.rejected().value()),
                    Cell.percent(one.rejected().mcse())));
            result.show(table);
        });
        Basis basis = Basis.of(Words.grouped(reps) + " replications with " + data, design.population());
        if (!design.hypothesis().equals(Hypothesis.UNRESTRICTED)) {
            basis.and(names(Contender::isRestricted) + " under " + HypothesisWords.brief(design.hypothesis()));
        }
        if (!names(Contender::isMaximumLikelihood).isEmpty()) {
            basis.and("interval=" + Types.word(design.interval()) + " for " + names(Contender::isMaximumLikelihood));
        }
        if (!names(Contender.GIBBS::equals).isEmpty()) {
            basis.and(Words.grouped(design.draws()) + " draws in each search");
        }
        return result.basis(basis.seed(seed))
                .method("Estimators were compared on " + Words.grouped(reps) + " simulated sets of studies with " + data
                        + ".")
                .build();
    }

    private String truth() {
        double[] rho = design.population().correlations(0);
        return DoubleStream.of(rho)
                .limit(MOST_COLUMNS)
                .mapToObj(r -> Words.correlation(Math.rint(r * 1e4) / 1e4))
                .collect(Collectors.joining(", ", "[", rho.length > MOST_COLUMNS ? ", ...]" : "]"));
    }

    private String names(Predicate<Contender> chosen) {
        return Words.list(performances.stream()
                .map(Performance::estimator)
                .filter(chosen)
                .map(Contender::label)
                .toList());
    }

    private void addMean(Result.Builder result, String name, String errorName, Function<Performance, Mean> figure) {
        result.field(name, keyed(one -> new Field.Real(figure.apply(one).value())))
                .field(errorName, keyed(one -> new Field.Real(figure.apply(one).mcse())));
    }

    private void addMeans(Result.Builder result, String name, Function<Performance, List<Mean>> figure) {
        result.field(name, keyed(one -> numbers(figure.apply(one), Mean::value)))
                .field(name + "_mcse", keyed(one -> numbers(figure.apply(one), Mean::mcse)));
    }

    private static Field numbers(List<Mean> means, ToDoubleFunction<Mean> part) {
        return new Field.Numbers(Vector.of(means.stream().mapToDouble(part).toArray()));
    }

    private Fields keyed(Function<Performance, Field> figure) {
        Fields.Builder record = Fields.builder();
        performances.forEach(one -> record.field(one.estimator().label(), figure.apply(one)));
        return record.build();
    }

    private Table.Builder squaredErrors() {
        Performance first = performances.get(0);
        double least = performances.stream()
                .mapToDouble(one -> one.mse().value())
                .filter(mse -> mse > 1e-12)
                .min()
                .orElse(1);
        int decimals = 3 - (int) Math.floor(Math.log10(least));
        Table.Builder table = Table.of(
                "Estimator", "MSE", "MC error", "Over " + first.estimator().label(), "MC error", "Invalid", "Failed");
        for (Performance one : performances) {
            boolean compared = one.estimator() != first.estimator();
            table.row(
                    one.estimator().label(),
                    Cell.correlation(one.mse().value(), decimals),
                    Cell.correlation(one.mse().mcse(), decimals),
                    compared
                            ? Cell.percent(
                                    one.mseDifference().value() / first.mse().value())
                            : Cell.BLANK,
                    compared
                            ? Cell.percent(
                                    one.mseDifference().mcse() / first.mse().value())
                            : Cell.BLANK,
                    Cell.count(one.invalid()),
                    Cell.count(one.failed()));
        }
        return table;
    }

    private Table.Builder byCorrelation(
            String caption, Function<Performance, List<Mean>> figure, DoubleFunction<Cell> cell) {
        boolean each = design.population().pairCount() <= MOST_COLUMNS;
        List<String> headings = new ArrayList<>(List.of("Estimator"));
        headings.addAll(each ? PairLabels.of(design.population().variables()) : List.of("Lowest", "Mean", "Highest"));
        headings.add("MC error ≤");
        Table.Builder table = Table.of(headings).caption(caption);
        for (Performance one : performances) {
            List<Mean> means = figure.apply(one);
            List<Cell> row = new ArrayList<>(List.of(Cell.text(one.estimator().label())));
            (each ? means.stream().mapToDouble(Mean::value) : range(means))
                    .mapToObj(cell)
                    .forEach(row::add);
            row.add(cell.apply(means.stream()
                    .mapToDouble(Mean::mcse)
                    .filter(Double::isFinite)
                    .max()
                    .orElse(Double.NaN)));
            table.row(row);
        }
        return table;
    }

    private static DoubleStream range(List<Mean> means) {
        DoubleSummaryStatistics known =
                means.stream().mapToDouble(Mean::value).filter(Double::isFinite).summaryStatistics();
        return DoubleStream.of(known.getMin(), known.getAverage(), known.getMax())
                .map(x -> known.getCount() == 0 ? Double.NaN : x);
    }
}
