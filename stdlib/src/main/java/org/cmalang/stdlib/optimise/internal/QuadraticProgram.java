package org.cmalang.stdlib.optimise.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.linear.internal.Dense;

/**
 * The point nearest to a target that satisfies linear constraints, in the metric inverse(V), by the dual method of
 * Goldfarb and Idnani (1983). It needs no feasible start, passes over redundant constraints, and finds contradictions.
 */
public final class QuadraticProgram {
    private static final double SATISFIED = 1e-12;
    private static final double DEPENDENT = 1e-11;

    /** A violation this small in a dependent constraint is rounding in the others, not a contradiction. */
    private static final double ROUNDING = 1e-9;

    /** An equality takes part as whichever of its two inequalities is violated, which {@code sign} records. */
    private static final class Active {
        final int index;
        final double sign;
        final double[] direction;
        double multiplier;

        Active(int index, double sign, double[] direction) {
            this.index = index;
            this.sign = sign;
            this.direction = direction;
        }
    }

    private final double[][] v;
    private final List<Row> rows;
    private final double[] x;
    private final List<Active> active = new ArrayList<>();
    private final BitSet settled = new BitSet();
    private final List<Integer> conflict = new ArrayList<>();

    /** The rows of the Cholesky factor of the active constraints' Gram matrix. */
    private final List<double[]> factor = new ArrayList<>();

    public QuadraticProgram(double[][] v, List<Row> rows, double[] target) {
        this.v = v;
        this.rows = rows;
        x = target.clone();
        int limit = 100 + 20 * rows.size();
        for (int worst = mostViolated(); worst >= 0 && conflict.isEmpty(); worst = mostViolated()) {
            Execution.checkpoint();
            if (limit-- == 0) {
                conflict.add(worst);
                return;
            }
            enforce(worst);
        }
    }

    /** The solution, which means nothing if there is a {@link #conflict}. */
    public double[] solution() {
        return x;
    }

    /** The indices of constraints that cannot hold together, or none. */
    public List<Integer> conflict() {
        return conflict;
    }

    /** How many independent constraints hold the solution back. */
    public int activeCount() {
        return active.size();
    }

    private int mostViolated() {
        int worst = -1;
        double largest = SATISFIED;
        for (int i = settled.nextClearBit(0); i < rows.size(); i = settled.nextClearBit(i + 1)) {
            double slack = rows.get(i).slack(x);
            double violation = rows.get(i).isEquality() ? Math.abs(slack) : -slack;
            if (violation > largest) {
                largest = violation;
                worst = i;
            }
        }
        return worst;
    }

    private void enforce(int index) {
        Row row = rows.get(index);
        Active entering = new Active(index, -Math.signum(row.slack(x)), row.times(v));
        Dense.scale(entering.sign, entering.direction, 0, x.length);
        settled.set(index);
        while (true) {
            double[] factorRow = factorRow(entering);
            double[] release = backSubstitute(factorRow);
            double stiffness = factorRow[active.size()] * factorRow[active.size()];
            double violation = -entering.sign * row.slack(x);
            boolean independent = stiffness > DEPENDENT * entering.sign * row.times(entering.direction);
            if (!independent && violation < ROUNDING) {
                return;
            }
            double step = independent ? violation / stiffness : Double.POSITIVE_INFINITY;
            int leaving = -1;
            for (int j = 0; j < active.size(); j++) {
                if (release[j] > DEPENDENT && active.get(j).multiplier / release[j] < step) {
                    step = active.get(j).multiplier / release[j];
                    leaving = j;
                }
            }
            if (Double.isInfinite(step)) {
                recordConflict(index, release);
                return;
            }
            move(entering, release, step);
            if (leaving < 0) {
                active.add(entering);
                factor.add(factorRow);
                return;
            }
            drop(leaving);
        }
    }

    private void move(Active entering, double[] release, double step) {
        entering.multiplier += step;
        Dense.addMultiple(step, entering.direction, x);
        for (int j = 0; j < active.size(); j++) {
            active.get(j).multiplier -= step * release[j];
            Dense.addMultiple(-step * release[j], active.get(j).direction, x);
        }
    }

    private void drop(int leaving) {
        settled.clear(active.remove(leaving).index);
        factor.subList(leaving, factor.size()).clear();
        while (factor.size() < active.size()) {
            factor.add(factorRow(active.get(factor.size())));
        }
    }

    private void recordConflict(int index, double[] release) {
        conflict.add(index);
        for (int j = 0; j < active.size(); j++) {
            if (release[j] < -DEPENDENT) {
                conflict.add(active.get(j).index);
            }
        }
        Collections.sort(conflict);
    }

    private double[] factorRow(Active next) {
        int size = factor.size();
        double[] row = new double[size + 1];
        for (int j = 0; j < size; j++) {
            double gram = active.get(j).sign * rows.get(active.get(j).index).times(next.direction);
            row[j] = (gram - Dense.dot(factor.get(j), row, 0, j)) / factor.get(j)[j];
        }
        double own = next.sign * rows.get(next.index).times(next.direction);
        row[size] = Math.sqrt(Math.max(0, own - Dense.dot(row, row, 0, size)));
        return row;
    }

    private double[] backSubstitute(double[] factorRow) {
        double[] solution = Arrays.copyOf(factorRow, factor.size());
        for (int j = solution.length - 1; j >= 0; j--) {
            solution[j] /= factor.get(j)[j];
            Dense.addMultiple(-solution[j], factor.get(j), solution, 0, j);
        }
        return solution;
    }
}
