package org.cmalang.interpreter.command.sem;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.interpreter.command.fit.FitWords;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.sem.internal.ExplainedVariance;
import org.cmalang.stdlib.sem.internal.Parameter;
import org.cmalang.stdlib.sem.internal.SemFit;
import org.cmalang.stdlib.text.internal.Words;

/** The tables of a structural model's estimates: loadings, paths, covariances, defined parameters and R². */
final class SemTables {
    private final SemFit fit;
    private final List<Parameter> rows;
    private final double level;
    private final Intervals limits;
    private final Result.Builder result;

    SemTables(SemFit fit, double level, Intervals limits, Result.Builder result) {
        this.fit = fit;
        this.level = level;
        this.limits = limits;
        this.result = result;
        rows = fit.table().rows();
    }

    void add() {
        addParameters(Parameter.Kind.LOADING, "Loadings");
        addParameters(Parameter.Kind.PATH, "Paths");
        addParameters(Parameter.Kind.COVARIANCE, "Covariances");
        addParameters(Parameter.Kind.DEFINED, "Defined parameters");
        addExplained();
    }

    /** "Mood ~ Sleep (a)". */
    static String label(Parameter row) {
        return row.name()
                + (row.kind() == Parameter.Kind.DEFINED
                        ? ""
                        : row.label().map(label -> " (" + label + ")").orElse(""))
                + (row.isWritten() ? "" : " *");
    }

    private void addParameters(Parameter.Kind kind, String heading) {
        Parameters parameters = fit.parameters();
        Vector se = parameters.se();
        Vector p = parameters.p();
        Table.Builder table = Table.of(heading, "Estimate", "SE", Words.percent(level) + " CI", "p");
        int[] own = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).kind() == kind)
                .toArray();
        int decimals = IntStream.of(own)
                .map(i -> Math.min(6, Cell.decimalsFor(10 * se.get(i))))
                .max()
                .orElse(Cell.DECIMALS);
        for (int i : own) {
            Parameter row = rows.get(i);
            Cell estimate = Cell.estimate(parameters.estimate(i), decimals);
            if (row.isFixed()) {
                table.row(label(row), estimate, Cell.BLANK, Cell.text("fixed"), Cell.BLANK);
                continue;
            }
            Cell interval = Cell.interval(
                    Cell.estimate(limits.lower().get(i), decimals),
                    Cell.estimate(limits.upper().get(i), decimals));
            table.row(label(row), estimate, Cell.estimate(se.get(i), decimals), interval, Cell.p(p.get(i)));
            if (kind == Parameter.Kind.DEFINED || kind == Parameter.Kind.PATH) {
                List<String> names = fit.table().variables().names();
                result.finding((kind == Parameter.Kind.PATH
                                ? "The path from " + names.get(row.from()) + " to " + names.get(row.to()) + " was β = "
                                : "The defined parameter " + row.name() + " was ")
                        + Cell.correlation(parameters.estimate(i), 2).text() + ", "
                        + FitWords.interval(
                                level, limits.lower().get(i), limits.upper().get(i)) + ".");
            }
        }
        if (own.length > 0) {
            result.show(table);
        }
    }

    private void addExplained() {
        ExplainedVariance explained = fit.explained(level);
        List<String> names = explained.names();
        Intervals own = explained.limits();
        Table.Builder table = Table.of("Explained variance", "R²", Words.percent(level) + " CI", "Residual variance");
        for (int i = 0; i < names.size(); i++) {
            double r2 = explained.r2().get(i);
            table.row(
                    names.get(i),
                    share(r2),
                    Cell.interval(share(own.lower().get(i)), share(own.upper().get(i))),
                    share(1 - r2));
        }
        result.field("r2", SemFields.byName(names, explained.r2()))
                .field("r2_lower", SemFields.byName(names, own.lower()))
                .field("r2_upper", SemFields.byName(names, own.upper()));
        if (!names.isEmpty()) {
            result.show(table);
        }
    }

    /** Three decimals, also near 1, where a correlation would get more. */
    static Cell.Decimal share(double value) {
        return Cell.correlation(Math.rint(1e3 * value) / 1e3);
    }
}
