package org.cmalang.interpreter.command.pooling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.heterogeneity.Estimate;
import org.cmalang.stdlib.heterogeneity.LeaveOneOut;
import org.cmalang.stdlib.heterogeneity.internal.Influence;
import org.cmalang.stdlib.matrix.Vector;

/**
 * A row for each study left out. One correlation is shown in detail, three side by side, and of more only the one that
 * moves most.
 *
 * @param tau2 the heading of the variance between studies, or empty under a common effect
 */
record OmissionTable(Influence influence, List<String> pairs, String tau2) {
    private static final int MOST_SIDE_BY_SIDE = 3;

    private LeaveOneOut result() {
        return influence.parameters();
    }

    Table build() {
        List<String> headings = new ArrayList<>(List.of("Left out"));
        if (pairs.size() == 1) {
            headings.addAll(tau2.isEmpty() ? List.of("Estimate", "SE") : List.of("Estimate", "SE", tau2));
        } else {
            headings.addAll(pairs.size() <= MOST_SIDE_BY_SIDE ? pairs : List.of("Moves most", "From", "To"));
        }
        Collections.addAll(headings, "Shift", "Residual", "Cook's D", "");
        Table.Builder table = Table.of(headings);
        if (pairs.size() <= MOST_SIDE_BY_SIDE) {
            table.row(row("(none)", figures(result().all(), 0), Collections.nCopies(4, Cell.BLANK)));
        }
        for (int k = 0; k < influence.residuals().size(); k++) {
            LeaveOneOut.Omission omission = result().omissions().get(k);
            double largest = DoubleStream.of(influence.residuals().get(k).toArray())
                    .filter(Double::isFinite)
                    .reduce((one, other) -> Math.abs(other) > Math.abs(one) ? other : one)
                    .orElse(Double.NaN);
            table.row(row(
                    omission.study(),
                    figures(omission.estimate(), omission.pair()),
                    List.of(
                            Cell.estimate(omission.shift(), 2),
                            Cell.estimate(largest, 2),
                            Cell.estimate(influence.cooksDistances().get(k), 2),
                            omission.isInfluential() ? Cell.text("influential") : Cell.BLANK)));
        }
        return table.build();
    }

    private static List<Cell> row(String study, List<Cell> figures, List<Cell> diagnostics) {
        return Stream.of(List.of(Cell.text(study)), figures, diagnostics)
                .flatMap(List::stream)
                .toList();
    }

    private Cell correlation(Vector values, int pair) {
        return Cell.correlation(
                values.get(pair), Cell.decimalsFor(result().all().se().get(pair)));
    }

    private List<Cell> figures(Estimate estimate, int pair) {
        Cell rho = correlation(estimate.rho(), pair);
        if (pairs.size() > MOST_SIDE_BY_SIDE) {
            return List.of(
                    Cell.text(pairs.get(pair)), correlation(result().all().rho(), pair), rho);
        }
        if (pairs.size() > 1) {
            return IntStream.range(0, pairs.size())
                    .mapToObj(each -> correlation(estimate.rho(), each))
                    .toList();
        }
        Cell se = correlation(estimate.se(), 0);
        return tau2.isEmpty()
                ? List.of(rho, se)
                : List.of(rho, se, Cell.number(estimate.tau2().get(0), 3));
    }
}
