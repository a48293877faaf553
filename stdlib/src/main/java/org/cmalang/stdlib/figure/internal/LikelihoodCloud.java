package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.figure.shape.internal.JointProfile;
import org.cmalang.stdlib.figure.shape.internal.Outlines;
import org.cmalang.stdlib.figure.shape.internal.RaySearch;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.region.Region;
import org.cmalang.stdlib.study.StudySet;

/**
 * The likelihood of three correlations as a cloud of points, which Song (2011) proposes in section 5.2. It is data for a
 * viewer that can turn it.
 *
 * @param axes the names of the correlations
 * @param levels the highest likelihood regions, from the innermost out
 * @param points the maximum, then points spread through the outermost region
 */
public record LikelihoodCloud(List<String> axes, List<Level> levels, List<CloudPoint> points, String caption) {
    /** The region of this level holds the points whose drop is at most the cutoff. */
    public record Level(double level, double cutoff) {}

    /** Three correlations, and how far their log-likelihood lies below the maximum. */
    public record CloudPoint(Vector rho, double drop) {}

    private static final double[] LEVELS = {0.3, 0.5, 0.7, 0.9, 0.95, 0.99};
    private static final int DIRECTIONS = 1200;
    private static final int PER_DIRECTION = 5;

    /** Whether exactly three correlations are reported, as a cloud needs. */
    public static boolean suits(StudySet studies) {
        return studies.coverage().reportedPairs().length == 3;
    }

    /** The fit must have no constraints, and its studies must {@linkplain #suits suit} a cloud. */
    public static LikelihoodCloud of(Fit fit) {
        StudySet studies = fit.likelihood().studies();
        if (!suits(studies)) {
            throw new AnalysisException(
                    "a likelihood cloud needs exactly three correlations",
                    "Keep three variables with " + Setting.VARIABLE_SELECTION + ".");
        }
        List<Integer> pairs = ShownPairs.chosen(studies, List.of());
        List<Level> levels = Arrays.stream(LEVELS)
                .mapToObj(level ->
                        new Level(level, Region.of(fit, level, Region.Kind.MASS).cutoff()))
                .toList();
        double outermost = levels.get(levels.size() - 1).cutoff();
        JointProfile profile = new JointProfile(fit, pairs);
        RaySearch rays = profile.rays(new double[] {outermost});
        List<double[]> directions = Outlines.spiral(DIRECTIONS);
        double[][] distances = rays.distances(directions);
        ToDoubleFunction<double[]> drop = profile.drop();
        UniformRandomProvider random = RandomStreams.stream(1, 0);
        List<CloudPoint> points = new ArrayList<>(List.of(new CloudPoint(
                Vector.generate(3, i -> fit.rho().pairs().get(pairs.get(i))), 0)));
        for (int i = 0; i < DIRECTIONS * PER_DIRECTION; i++) {
            Execution.report("likelihood cloud", i, (long) DIRECTIONS * PER_DIRECTION);
            // The points are denser near the centre, so that the inner regions have enough of them.
            double[] rho = rays.point(
                    directions.get(i % DIRECTIONS), distances[i % DIRECTIONS][0] * Math.sqrt(random.nextDouble()));
            CloudPoint point = new CloudPoint(Vector.of(rho), Math.max(0, drop.applyAsDouble(rho)));
            if (point.drop() <= outermost) {
                points.add(point);
            }
        }
        return new LikelihoodCloud(
                pairs.stream()
                        .map(pair -> ShownPairs.name(studies.variables(), pair))
                        .toList(),
                levels,
                List.copyOf(points),
                "The exact likelihood of three correlations under a common effect (" + ShownPairs.source(studies)
                        + "). Each point is a correlation matrix, in the colour of the smallest highest likelihood region that holds it.");
    }
}
