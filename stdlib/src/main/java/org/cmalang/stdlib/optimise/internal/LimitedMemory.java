package org.cmalang.stdlib.optimise.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.linear.internal.Dense;

/** The inverse curvature that the last steps imply: Nocedal and Wright (2006), algorithm 7.4. */
final class LimitedMemory implements InverseCurvature {
    private static final int MEMORY = 30;

    private final List<double[]> moves = new ArrayList<>();
    private final List<double[]> turns = new ArrayList<>();

    @Override
    public Optional<double[]> step(double[] x, double[] gradient) {
        double[] direction = gradient.clone();
        double[] alpha = new double[moves.size()];
        double[] curvature = new double[moves.size()];
        for (int i = 0; i < alpha.length; i++) {
            curvature[i] = Dense.dot(moves.get(i), turns.get(i));
            alpha[i] = Dense.dot(moves.get(i), direction) / curvature[i];
            Dense.addMultiple(-alpha[i], turns.get(i), direction);
        }
        double scale = moves.isEmpty()
                ? 0.5 / Math.max(1, Dense.maxAbs(gradient))
                : curvature[0] / Dense.dot(turns.get(0), turns.get(0));
        Dense.scale(scale, direction, 0, direction.length);
        for (int i = alpha.length - 1; i >= 0; i--) {
            Dense.addMultiple(alpha[i] - Dense.dot(turns.get(i), direction) / curvature[i], moves.get(i), direction);
        }
        return Optional.of(direction);
    }

    @Override
    public void learn(double[] move, double[] turn) {
        if (Dense.dot(move, turn) > 0) {
            moves.add(0, move);
            turns.add(0, turn);
        }
        if (moves.size() > MEMORY) {
            moves.remove(MEMORY);
            turns.remove(MEMORY);
        }
    }
}
