package org.cmalang.interpreter.command;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Words;

/** Reads the ways in which people write a correlation or covariance matrix. */
public final class MatrixForms {
    /** What arithmetic, but not typing, may leave between a cell and its mirror or between the diagonal and 1. */
    private static final double ROUNDING = 1e-9;

    private MatrixForms() {}

    /**
     * A full square, or a lower triangle with or without its unit diagonal. A diagonal cell may be NaN, and so may one
     * of two mirrored cells.
     *
     * @param owner whose matrix this is in messages, such as "study Brown"
     */
    public static CorrelationMatrix correlations(String owner, double[][] rows) {
        boolean withoutDiagonal = isTriangle(rows) && !hasUnitDiagonal(rows);
        double[][] square = square(owner, withoutDiagonal ? addDiagonal(rows) : rows);
        for (int i = 0; i < square.length; i++) {
            if (Math.abs(square[i][i] - 1) > ROUNDING) {
                throw new AnalysisException(
                        "the matrix of " + owner + " has " + Words.number(square[i][i]) + " on its diagonal, in row "
                                + (i + 1),
                        "A correlation matrix has 1 there. Put 1 in place of a reliability, and give covariances as cov=.");
            }
            square[i][i] = 1;
        }
        return CorrelationMatrix.ofCovariance(square);
    }

    /** A study from a covariance matrix with divisor N - 1: a full square, or a lower triangle with its diagonal. */
    public static Study covariances(
            String name, List<String> variables, double[][] rows, int n, Map<String, Attribute> attributes) {
        double[][] square = square("study " + name, rows);
        for (int i = 0; i < square.length; i++) {
            if (!(square[i][i] > 0 && Double.isFinite(square[i][i]))) {
                throw new AnalysisException(
                        "study " + name + " has the variance " + Words.number(square[i][i]) + " in row " + (i + 1),
                        "The diagonal of a covariance matrix must be positive.");
            }
        }
        Vector sd = Vector.generate(square.length, i -> Math.sqrt(square[i][i]));
        return new Study(name, variables, CorrelationMatrix.ofCovariance(square), n, Optional.of(sd), attributes);
    }

    private static double[][] square(String owner, double[][] rows) {
        int p = rows.length;
        boolean triangle = isTriangle(rows);
        if (p < 2 || !(triangle || Arrays.stream(rows).allMatch(row -> row.length == p))) {
            throw new AnalysisException(
                    "the matrix of " + owner + " is neither a square nor a lower triangle of two or more variables",
                    "Give rows of equal length, as in [[1,.4],[.4,1]], or rows that grow by one, as in [[.4],[.3,.2]].");
        }
        double[][] square = new double[p][p];
        for (int i = 0; i < p; i++) {
            for (int j = 0; j <= i; j++) {
                double below = rows[i][j];
                double above = triangle ? below : rows[j][i];
                if (Math.abs(below - above)
                        > ROUNDING * Math.max(Math.abs(below), Math.sqrt(Math.abs(scale(rows, i) * scale(rows, j))))) {
                    throw new AnalysisException(
                            "the matrix of " + owner + " is not symmetric: row " + (j + 1) + ", column " + (i + 1)
                                    + " is " + Words.number(above) + " but row " + (i + 1) + ", column " + (j + 1)
                                    + " is " + Words.number(below),
                            "Correct one of the two, or give the lower triangle alone.");
                }
                square[i][j] = Double.isNaN(below) ? above : below;
                square[j][i] = square[i][j];
            }
        }
        return square;
    }

    private static double scale(double[][] rows, int i) {
        return Double.isNaN(rows[i][i]) ? 1 : rows[i][i];
    }

    private static boolean isTriangle(double[][] rows) {
        return rows.length > 0 && IntStream.range(0, rows.length).allMatch(i -> rows[i].length == i + 1);
    }

    /** One 1 at the end of a row is enough: it cannot be a correlation, so the others are a faulty diagonal. */
    private static boolean hasUnitDiagonal(double[][] triangle) {
        return triangle.length > 1
                && Arrays.stream(triangle).anyMatch(row -> Math.abs(row[row.length - 1] - 1) <= ROUNDING);
    }

    private static double[][] addDiagonal(double[][] triangle) {
        double[][] rows = new double[triangle.length + 1][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = i == 0 ? new double[1] : Arrays.copyOf(triangle[i - 1], i + 1);
            rows[i][i] = 1;
        }
        return rows;
    }
}
