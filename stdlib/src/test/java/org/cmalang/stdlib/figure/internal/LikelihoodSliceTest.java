package org.cmalang.stdlib.figure.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Path2D;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikelihoodSliceTest {
    /** A grid of the likelihood itself is the reference. Slices far from the maximum bend along the edge of the domain. */
    @ParameterizedTest
    @CsvSource({
        ".9, .9, .8, 20, -.9",
        ".9, .9, .8, 20, -.3",
        ".95, .9, .95, 6, .95",
        ".3, -.2, .1, 5, .99",
        ".7, .6, .5, 20, .9"
    })
    void aContourEnclosesThePointsAboveItsLevel(double r12, double r13, double r23, int n, double fixed) {
        Likelihood likelihood =
                Likelihood.exact(StudySet.of(Study.of("A", n, r12, r13, r23))).coarse();
        Fit fit = Mle.fit(likelihood, List.of(LinearConstraint.fixing(2, 3, fixed, "the slice")));
        LikelihoodSlice slice = new LikelihoodSlice(fit, List.of(0, 1));
        List<Point> ring = slice.rings(new double[] {4}).get(0);
        Path2D contour = path(ring);
        Path2D possible = path(slice.possiblePart(new Box(-1, -1, 1, 1), ring).orElseThrow());
        ToDoubleFunction<CorrelationMatrix> loglik = likelihood.evaluator();
        int inside = 0;
        for (int node = 0; node < 100 * 100; node++) {
            int row = node / 100;
            double x = (node % 100 - 49.5) / 50;
            double y = (row - 49.5) / 50;
            double drop = fit.loglik() - loglik.applyAsDouble(CorrelationMatrix.of(x, y, fixed));
            double determinant = 1 - x * x - y * y - fixed * fixed + 2 * x * y * fixed;
            assertThat(Math.abs(drop - 4) < 0.3 || contour.contains(x, y) == (drop < 4))
                    .as("(%s, %s) at a drop of %s", x, y, drop)
                    .isTrue();
            assertThat(Math.abs(determinant) < 0.002 || possible.contains(x, y) == (determinant > 0))
                    .as("(%s, %s) at the edge", x, y)
                    .isTrue();
            inside += drop < 4 ? 1 : 0;
        }
        assertThat(inside).isGreaterThan(10);
    }

    private static Path2D path(List<Point> ring) {
        Path2D path = new Path2D.Double();
        path.moveTo(ring.get(0).x(), ring.get(0).y());
        ring.forEach(point -> path.lineTo(point.x(), point.y()));
        return path;
    }
}
