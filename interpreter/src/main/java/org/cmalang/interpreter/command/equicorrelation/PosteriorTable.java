package org.cmalang.interpreter.command.equicorrelation;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.equicorrelation.Posterior;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.text.internal.Words;

/** The summaries of posteriors, as fields and as a table with a row for each. */
record PosteriorTable(double level, Optional<Interval> between) {

    private record Summary(double mean, double sd, double mode, Interval tails, Interval highest, double probability) {
        int decimals() {
            return Cell.decimalsFor(sd);
        }

        List<Cell> cells(int decimals) {
            return List.of(
                    Cell.correlation(mean, decimals),
                    Cell.correlation(sd, decimals),
                    Cell.correlation(mode, decimals),
                    interval(tails, decimals),
                    interval(highest, decimals));
        }

        private static Cell interval(Interval ends, int decimals) {
            return Cell.interval(Cell.correlation(ends.lower(), decimals), Cell.correlation(ends.upper(), decimals));
        }
    }

    void addCommon(Result.Builder result, Posterior posterior, double mle) {
        Summary summary = summarise(posterior);
        addFields(result, List.of(summary));
        result.field("probability", summary.probability())
                .field("mle", Vector.of(mle))
                .show(Table.of(join(headings(), List.of("MLE")))
                        .row(join(
                                summary.cells(summary.decimals()),
                                List.of(Cell.correlation(mle, summary.decimals())))));
        if (between.isPresent()) {
            result.note(
                    event() + " = " + Cell.correlation(summary.probability()).text() + ".");
        }
    }

    void addEach(Result.Builder result, List<String> names, List<Posterior> posteriors) {
        Summary[] each = new Summary[posteriors.size()];
        Execution.forEach("intervals", each.length, i -> each[i] = summarise(posteriors.get(i)));
        List<Summary> summaries = List.of(each);
        int decimals = summaries.stream().mapToInt(Summary::decimals).max().orElseThrow();
        Table.Builder table =
                Table.of(join(join(List.of("Group"), headings()), between.isPresent() ? List.of(event()) : List.of()));
        for (int i = 0; i < each.length; i++) {
            List<Cell> row = join(List.of(Cell.text(names.get(i))), each[i].cells(decimals));
            table.row(join(row, between.isPresent() ? List.of(Cell.correlation(each[i].probability())) : List.of()));
        }
        addFields(result, summaries);
        result.field("probability", vector(summaries, Summary::probability))
                .field("mle", vector(summaries, summary -> Double.NaN))
                .show(table);
    }

    private Summary summarise(Posterior posterior) {
        return new Summary(
                posterior.mean(),
                posterior.sd(),
                posterior.mode(),
                posterior.equalTailed(level),
                posterior.highestDensity(level),
                between.map(ends -> posterior.probability(ends.lower(), ends.upper()))
                        .orElse(Double.NaN));
    }

    private void addFields(Result.Builder result, List<Summary> summaries) {
        result.field("rho", vector(summaries, Summary::mean))
                .field("sd", vector(summaries, Summary::sd))
                .field("mode", vector(summaries, Summary::mode))
                .field("lower", vector(summaries, summary -> summary.tails().lower()))
                .field("upper", vector(summaries, summary -> summary.tails().upper()))
                .field(
                        "hdi_lower",
                        vector(summaries, summary -> summary.highest().lower()))
                .field(
                        "hdi_upper",
                        vector(summaries, summary -> summary.highest().upper()))
                .field("level", level);
    }

    private List<String> headings() {
        return List.of("Mean", "SD", "Mode", Words.percent(level) + " equal tails", Words.percent(level) + " HDI");
    }

    private String event() {
        Interval ends = between.orElseThrow();
        return "P(" + Words.correlation(ends.lower()) + " < ρ < " + Words.correlation(ends.upper()) + ")";
    }

    private static Vector vector(List<Summary> summaries, ToDoubleFunction<Summary> figure) {
        return Vector.of(summaries.stream().mapToDouble(figure).toArray());
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
