package org.cmalang.stdlib.density.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.text.internal.Words;

/**
 * Adaptive cubature with the degree 7 and 5 rules of Genz and Malik (1980). The cube (-1, 1) is mapped to whitened
 * log-ratios by z = 3y / (1 - y²), so the peak is at its centre and of the same width at any N.
 */
final class GenzMalikRule implements ScaleIntegral {
    private static final int MAX_VARIABLES = 7;
    private static final long MAX_POINTS = 30_000_000;
    private static final double STRETCH = 3;
    private static final double INNER = Math.sqrt(9.0 / 70);
    private static final double OUTER = Math.sqrt(9.0 / 10);
    private static final double CORNER = Math.sqrt(9.0 / 19);

    private final String study;
    private final int d;
    private final double tolerance;
    private final RadialSum sum;
    private final double[] degree7;
    private final double[] degree5;
    private final double[] offset;
    private final double[] z;
    private long points;
    private double error;

    private static final class Box {
        final double[] centre;
        final double[] half;
        double integral;
        double error;
        int roughestAxis;

        Box(double[] centre, double[] half) {
            this.centre = centre;
            this.half = half;
        }

        Box halve(int axis, int side) {
            Box part = new Box(centre.clone(), half.clone());
            part.half[axis] /= 2;
            part.centre[axis] += side * part.half[axis];
            return part;
        }
    }

    GenzMalikRule(String study, int p, int n, OptionalDouble chosenTolerance) {
        this.study = study;
        d = p - 1;
        tolerance = chosenTolerance.orElse(p <= 3 ? 1e-7 : Math.pow(10, Math.min(p, MAX_VARIABLES) - 9));
        if (!(tolerance >= 1e-13 && tolerance <= 0.1)) {
            throw new AnalysisException(
                    Setting.TOLERANCE.with(Words.number(tolerance)) + " is out of range",
                    "Choose a tolerance from 1e-13 to 0.1.");
        }
        if (p > MAX_VARIABLES) {
            throw new AnalysisException(
                    "the adaptive rule needs too many nodes for the " + p + " variables of study " + study,
                    "It takes up to " + MAX_VARIABLES + ". Leave out " + Setting.INTEGRATION
                            + ": the default works at any size.");
        }
        sum = new RadialSum(p, n);
        degree7 = new double[] {
            (12824 - 9120.0 * d + 400.0 * d * d) / 19683,
            980.0 / 6561,
            (1820 - 400.0 * d) / 19683,
            200.0 / 19683,
            6859.0 / 19683 / (1 << d)
        };
        degree5 = new double[] {
            (729 - 950.0 * d + 50.0 * d * d) / 729, 245.0 / 486, (265 - 100.0 * d) / 1458, 25.0 / 729, 0
        };
        offset = new double[d];
        z = new double[d];
    }

    @Override
    public double log(double[][] b, double[][] moments) {
        sum.start(b);
        points = 0;
        PriorityQueue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.error));
        double integral = 0;
        double errors = 0;
        for (Box box : firstBoxes()) {
            boxes.add(apply(box, false));
            integral += box.integral;
            errors += box.error;
        }
        while (errors > tolerance * integral) {
            requireBudget();
            Box worst = boxes.remove();
            Box left = apply(worst.halve(worst.roughestAxis, -1), false);
            Box right = apply(worst.halve(worst.roughestAxis, 1), false);
            boxes.add(left);
            boxes.add(right);
            integral += left.integral + right.integral - worst.integral;
            errors += left.error + right.error - worst.error;
        }
        error = errors / integral;
        for (Box box : boxes) {
            Execution.checkpoint();
            apply(box, true);
        }
        return sum.finish(sum.logWhiteningJacobian(), moments);
    }

    /** On the whole cube the two rules can agree by chance, so every axis is cut before they are believed. */
    private List<Box> firstBoxes() {
        double[] unit = new double[d];
        Arrays.fill(unit, 1);
        List<Box> boxes = List.of(new Box(new double[d], unit));
        for (int cut = 0; cut < Math.max(4, d); cut++) {
            int axis = cut % d;
            boxes = boxes.stream()
                    .flatMap(box -> Stream.of(box.halve(axis, -1), box.halve(axis, 1)))
                    .toList();
        }
        return boxes;
    }

    private void requireBudget() {
        Execution.checkpoint();
        if (points > MAX_POINTS) {
            throw new AnalysisException(
                    "the adaptive rule needs too many nodes to reach " + Setting.TOLERANCE.with(Words.number(tolerance))
                            + " on study " + study,
                    "Raise " + Setting.TOLERANCE + ", or leave out " + Setting.INTEGRATION + ".");
        }
    }

    /** Applies both rules to a box and, if it is final, adds its points to the sum. */
    private Box apply(Box box, boolean isFinal) {
        double volume = 1;
        for (double half : box.half) {
            volume *= 2 * half;
        }
        double share = isFinal ? volume : 0;
        double[] orbits = {at(box, share * degree7[0]), 0, 0, 0, 0};
        double roughest = -1;
        for (int i = 0; i < d; i++) {
            double inner = bothSides(box, i, INNER, share * degree7[1]);
            double outer = bothSides(box, i, OUTER, share * degree7[2]);
            orbits[1] += inner;
            orbits[2] += outer;
            double fourthDifference =
                    Math.abs(inner - 2 * orbits[0] - (outer - 2 * orbits[0]) / 7) + 1e-300 * box.half[i];
            if (fourthDifference > roughest) {
                roughest = fourthDifference;
                box.roughestAxis = i;
            }
            for (int j = i + 1; j < d; j++) {
                for (int side = -1; side <= 1; side += 2) {
                    offset[j] = side * OUTER;
                    orbits[3] += bothSides(box, i, OUTER, share * degree7[3]);
                }
                offset[j] = 0;
            }
        }
        for (int corner = 0; corner < 1 << d; corner++) {
            for (int i = 0; i < d; i++) {
                offset[i] = ((corner >> i) & 1) == 0 ? CORNER : -CORNER;
            }
            orbits[4] += at(box, share * degree7[4]);
        }
        Arrays.fill(offset, 0);
        box.integral = volume * Dense.dot(degree7, orbits);
        box.error = Math.abs(box.integral - volume * Dense.dot(degree5, orbits));
        return box;
    }

    private double bothSides(Box box, int axis, double distance, double weight) {
        offset[axis] = distance;
        double value = at(box, weight);
        offset[axis] = -distance;
        value += at(box, weight);
        offset[axis] = 0;
        return value;
    }

    private double at(Box box, double weight) {
        points++;
        double jacobian = 1;
        for (int i = 0; i < d; i++) {
            double y = box.centre[i] + offset[i] * box.half[i];
            double gap = 1 - y * y;
            z[i] = STRETCH * y / gap;
            jacobian *= STRETCH * (1 + y * y) / (gap * gap);
        }
        return jacobian * sum.addWhitened(z, 0, weight * jacobian);
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double cost() {
        return 1e4 * Math.pow(20, Math.min(d, 3));
    }

    @Override
    public String method() {
        return "adaptive Genz-Malik cubature";
    }
}
