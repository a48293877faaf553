package org.cmalang.stdlib.fit.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.optimise.internal.RowSpace;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Leverage;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** The sandwich of a likelihood, from the scores of its studies. */
public final class RobustErrors {
    private RobustErrors() {}

    /**
     * Nothing if the expected information is singular.
     *
     * @param covariance the inverse of the observed information at x
     * @param fixed constraints that the estimate is held to
     * @param clusterOf for each study, the number of its cluster
     */
    public static Optional<Uncertainty> of(
            StudyObjective objective, double[] x, double[][] covariance, List<Row> fixed, int[] clusterOf) {
        objective.value(x);
        Map<Integer, List<Contrast>> jacobians = new HashMap<>();
        Map<Integer, List<StudyScore>> clusters = new TreeMap<>();
        for (StudyScore score : objective.surface().scores()) {
            clusters.computeIfAbsent(clusterOf[score.study()], first -> new ArrayList<>())
                    .add(score);
        }
        IdentityHashMap<double[][], Leverage> shared = new IdentityHashMap<>();
        Map<Leverage, Double> weights = new LinkedHashMap<>();
        List<Sandwich.Unit> units = new ArrayList<>();
        for (List<StudyScore> members : clusters.values()) {
            boolean alone = members.size() == 1;
            double[] total = new double[x.length];
            List<Leverage.Block> blocks = new ArrayList<>();
            for (StudyScore member : members) {
                List<Contrast> jacobian = jacobians.computeIfAbsent(member.cell(), objective::jacobian);
                List<Contrast> rows =
                        IntStream.of(member.pairs()).mapToObj(jacobian::get).toList();
                for (int a = 0; a < rows.size(); a++) {
                    rows.get(a).addTo(member.score()[a], total);
                }
                blocks.add(Leverage.Block.of(rows, member.information(), alone ? 1 : member.weight()));
            }
            Leverage leverage = alone
                    ? shared.computeIfAbsent(members.get(0).information(), first -> new Leverage(blocks))
                    : new Leverage(blocks);
            double weight = alone ? members.get(0).weight() : 1;
            weights.merge(leverage, weight, Double::sum);
            units.add(new Sandwich.Unit(units.size(), leverage, weight, total));
        }
        double[][] information = new double[x.length][x.length];
        weights.forEach((leverage, weight) -> leverage.addTo(weight, information));
        double[][] axes = RowSpace.freeAxes(x.length, fixed);
        return Cholesky.of(Dense.congruent(axes, information))
                .map(factor -> axes.length == 0
                        ? Uncertainty.of(covariance)
                        : Sandwich.ofLikelihood(covariance, factor.whiten(axes), units));
    }
}
