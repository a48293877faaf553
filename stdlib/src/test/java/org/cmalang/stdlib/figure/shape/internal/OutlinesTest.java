package org.cmalang.stdlib.figure.shape.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.internal.LikelihoodCloud;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Examples;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

class OutlinesTest {
    private static final Fit SAT = Mle.fit(Likelihood.exact(Examples.SAT));

    /** The cutoff, extents and volume of the 99% region are from dense quadrature in Python. */
    private static final double[] CUTOFF = {5.6626235};

    @Test
    void aProjectionReachesTheExtentsOfItsRegion() {
        List<Point> ring = Outlines.rings(new JointProfile(SAT, List.of(0, 2)).rays(CUTOFF), 24)
                .get(0);
        DoubleSummaryStatistics x = ring.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics y = ring.stream().mapToDouble(Point::y).summaryStatistics();
        assertThat(new double[] {x.getMin(), x.getMax(), y.getMin(), y.getMax()})
                .containsExactly(new double[] {.2295543, .55160926, .034221845, .39710292}, within(5e-4));
    }

    @Test
    void aSolidHasTheVolumeOfItsRegion() {
        double volume = 0;
        for (List<double[]> facet : Outlines.meshes(new JointProfile(SAT, List.of(0, 1, 2)).rays(CUTOFF), 8)
                .get(0)
                .facets()) {
            double[] u = Dense.step(facet.get(2), -1, facet.get(0));
            double[] v = Dense.step(facet.get(3), -1, facet.get(1));
            volume += (u[0] * v[1] - u[1] * v[0])
                    / 2
                    * facet.stream().mapToDouble(corner -> corner[2]).average().orElseThrow();
        }
        assertThat(volume).isCloseTo(.016349307, withinPercentage(1));
    }

    @Test
    void theSurfaceOfAThinBentRegionLiesAtItsCutoff() {
        Fit fit = Mle.fit(Likelihood.exact(StudySet.of(Study.of("A", 8, .99, .98, .995))));
        ToDoubleFunction<CorrelationMatrix> loglik = fit.likelihood().evaluator();
        List<double[]> vertices = Outlines.meshes(new JointProfile(fit, List.of(0, 1, 2)).rays(new double[] {3}), 16)
                .get(0)
                .vertices();
        for (int i = 0; i < vertices.size(); i += 37) {
            assertThat(fit.loglik() - loglik.applyAsDouble(CorrelationMatrix.of(vertices.get(i))))
                    .isCloseTo(3, within(0.05));
        }
    }

    /** A solid and its projection are found apart, the one directly and the other by maximising. */
    @Test
    void aSolidFillsItsProjection() {
        Random random = new Random(5);
        for (int trial = 0; trial < 6; trial++) {
            Study[] studies = new Study[1 + trial % 3];
            Arrays.setAll(studies, k -> {
                double[] r = random.doubles(3, -2.5, 2.5).map(Math::tanh).toArray();
                r[2] = r[0] * r[1] + r[2] * Math.sqrt((1 - r[0] * r[0]) * (1 - r[1] * r[1]));
                return Study.of("Study " + k, 5 + random.nextInt(30), r);
            });
            Fit fit = Mle.fit(Likelihood.exact(StudySet.of(studies)));
            List<double[]> solid =
                    new JointProfile(fit, List.of(0, 1, 2)).meshes(4).get(0).vertices();
            List<Point> ring = Outlines.rings(new JointProfile(fit, List.of(0, 2)).rays(4), 64)
                    .get(0);
            double[] size = {span(ring, Point::x), span(ring, Point::y)};
            for (double[] way : Outlines.circle(16)) {
                double reach = ring.stream()
                        .mapToDouble(point -> way[0] * point.x() / size[0] + way[1] * point.y() / size[1])
                        .max()
                        .orElseThrow();
                assertThat(solid.stream()
                                .mapToDouble(rho -> way[0] * rho[0] / size[0] + way[1] * rho[2] / size[1])
                                .max()
                                .orElseThrow())
                        .as("trial %d", trial)
                        .isCloseTo(reach, within(0.01));
            }
        }
    }

    private static double span(List<Point> ring, ToDoubleFunction<Point> coordinate) {
        DoubleSummaryStatistics range = ring.stream().mapToDouble(coordinate).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    @Test
    void theCloudsPointsCarryTheirLikelihoodAndFillTheRegion() {
        LikelihoodCloud cloud = LikelihoodCloud.of(SAT);
        assertThat(cloud.levels().get(cloud.levels().size() - 1).cutoff()).isCloseTo(CUTOFF[0], within(5e-3));
        cloud.points().stream()
                .limit(30)
                .forEach(point -> assertThat(point.drop())
                        .isCloseTo(
                                SAT.loglik()
                                        - SAT.likelihood()
                                                .at(CorrelationMatrix.of(
                                                        point.rho().toArray()))
                                                .loglik(),
                                within(5e-3)));
        assertThat(cloud.points().stream()
                        .mapToDouble(point -> point.rho().get(1))
                        .max()
                        .orElseThrow())
                .isBetween(.575, .5866);
    }
}
