package org.cmalang.stdlib.figure.shape.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;

/** The coordinates in which the rays of a {@link RaySearch} are straight lines. */
public final class Coordinates {
    /** The correlations themselves, in which the possible matrices are convex: for a likelihood that is not 0 at their boundary. */
    public static final Coordinates PLAIN = new Coordinates(rho -> rho, place -> place);

    /** Fisher's z, in which a likelihood is nearly normal. */
    static final Coordinates Z = new Coordinates(
            rho -> Arrays.stream(rho).map(FisherZ::of).toArray(),
            place -> Arrays.stream(place).map(Math::tanh).toArray());

    /** The values that one correlation can take, given all the others. */
    private record Room(double middle, double halfWidth) {}

    final UnaryOperator<double[]> locate;
    final UnaryOperator<double[]> correlations;

    private Coordinates(UnaryOperator<double[]> locate, UnaryOperator<double[]> correlations) {
        this.locate = locate;
        this.correlations = correlations;
    }

    /**
     * Fisher's z, with the last correlation replaced by its partial correlation given all other variables. This moves
     * the boundary of the possible matrices to infinity, and straightens a likelihood that bends along it.
     *
     * @param matrix the whole matrix with the given correlations, in which the last of them stands at {@code cell}
     */
    public static Coordinates partial(Function<double[], CorrelationMatrix> matrix, Pairs.Pair cell) {
        UnaryOperator<double[]> locate = rho -> {
            Room room = room(matrix.apply(rho), cell);
            double[] partial = rho.clone();
            partial[rho.length - 1] = (rho[rho.length - 1] - room.middle()) / room.halfWidth();
            return Z.locate.apply(partial);
        };
        return new Coordinates(locate, place -> {
            double[] rho = Z.correlations.apply(place);
            Room room = room(matrix.apply(rho), cell);
            rho[rho.length - 1] = room.middle() + rho[rho.length - 1] * room.halfWidth();
            return rho;
        });
    }

    /** From the regressions of the cell's two variables on the rest. The range is empty if the other correlations are impossible together. */
    private static Room room(CorrelationMatrix matrix, Pairs.Pair cell) {
        int[] rest = IntStream.range(0, matrix.size())
                .filter(i -> i != cell.first() && i != cell.second())
                .toArray();
        return Cholesky.of(Dense.select(matrix.toArray(), rest))
                .map(factor -> {
                    double[] first = Arrays.stream(rest)
                            .mapToDouble(i -> matrix.get(i, cell.first()))
                            .toArray();
                    double[] second = Arrays.stream(rest)
                            .mapToDouble(i -> matrix.get(i, cell.second()))
                            .toArray();
                    factor.solveLower(first);
                    factor.solveLower(second);
                    return new Room(
                            Dense.dot(first, second),
                            Math.sqrt(Math.max(0, 1 - Dense.dot(first, first))
                                    * Math.max(0, 1 - Dense.dot(second, second))));
                })
                .orElse(new Room(0, 0));
    }
}
