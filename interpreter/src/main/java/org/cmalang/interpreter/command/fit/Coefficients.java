package org.cmalang.interpreter.command.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.pooling.Coefficient;
import org.cmalang.stdlib.text.internal.Words;

/** The terms of a regression, as a table and as fields. */
public record Coefficients(List<Coefficient> all) {
    public static Coefficients of(Parameters estimates, double level) {
        return new Coefficients(Coefficient.each(estimates, level));
    }

    public Vector each(ToDoubleFunction<Coefficient> figure) {
        return Vector.generate(all.size(), i -> figure.applyAsDouble(all.get(i)));
    }

    public List<String> terms() {
        return all.stream().map(Coefficient::term).toList();
    }

    public Table.Builder table(String termHeading, String estimateHeading, double level) {
        Table.Builder table = Table.of(termHeading, estimateHeading, "SE", Words.percent(level) + " CI", "p");
        int decimals = decimals();
        for (Coefficient term : all) {
            table.row(
                    term.term(),
                    Cell.estimate(term.estimate(), decimals),
                    Cell.estimate(term.se(), decimals),
                    Cell.interval(Cell.estimate(term.lower(), decimals), Cell.estimate(term.upper(), decimals)),
                    Cell.p(term.p()));
        }
        return table;
    }

    /** Enough for every standard error to show two digits, since a moderator can be in any units. */
    private int decimals() {
        return all.stream().mapToInt(term -> Cell.decimalsFor(term.se())).max().orElseThrow();
    }
}
