package org.cmalang.stdlib.figure.shape.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.Maximiser;
import org.cmalang.stdlib.fit.internal.Maximum;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.study.StudySet;

/**
 * The profile log-likelihood of two or three correlations. Its level sets are exactly the
 * projections of the likelihood regions onto those correlations.
 */
public final class JointProfile {
    private static final double TOLERANCE = 1e-4;
    private static final double[] TOWARDS_INSIDE = {0, 0.01, 0.05, 0.2, 0.5, 1};

    private final Likelihood likelihood;
    private final List<Integer> pairs;
    private final int[] fixed;
    private final double[] top;
    private final double topValue;
    private final double[][] covariance;

    /** The slope of each correlation on the fixed ones, near the maximum. */
    private final double[][] slopes;

    /** The profile of these reported correlations. The fit must have no constraints. */
    public JointProfile(Fit fit, List<Integer> pairs) {
        this.pairs = pairs;
        likelihood = fit.likelihood().coarse();
        int[] reported = likelihood.studies().coverage().reportedPairs();
        fixed = pairs.stream()
                .mapToInt(pair -> Arrays.binarySearch(reported, pair))
                .toArray();
        ReportedSurface objective = objective();
        top = objective.reduce(fit.rho().pairs().toArray());
        topValue = objective.value(top);
        covariance =
                Ascent.definite(objective, objective.curvature()).orElseThrow().inverse();
        Cholesky among = Cholesky.of(Dense.select(covariance, fixed)).orElseThrow();
        slopes = new double[top.length][];
        Arrays.setAll(slopes, i -> among.solve(ofFixed(covariance[i])));
    }

    /** Rays from the maximum to where the profile has dropped by each of these rising cutoffs. */
    public RaySearch rays(double... cutoffs) {
        return new RaySearch(
                this::drop,
                ofFixed(top),
                coordinates(),
                (double) likelihood.studies().totalN(),
                cutoffs);
    }

    /** The surfaces at these rising cutoffs, of three correlations. */
    public List<SurfaceMesh> meshes(double... cutoffs) {
        if (coordinates() != Coordinates.PLAIN) {
            return Outlines.meshes(rays(cutoffs), isDirect() ? 16 : 8);
        }
        // A region that the boundary cuts has a sharp edge. It needs more rays, cast from its own centre.
        return Arrays.stream(cutoffs)
                .mapToObj(cutoff ->
                        Outlines.meshes(rays(cutoff), isDirect() ? 48 : 8).get(0))
                .toList();
    }

    /** Whether no other correlation has to be maximised out, which makes a value far cheaper. */
    private boolean isDirect() {
        return fixed.length == top.length;
    }

    /** Correlations bound each other only if they are those of three variables. If a study has all three, the likelihood is 0 at that boundary. */
    private Coordinates coordinates() {
        StudySet studies = likelihood.studies();
        List<Pairs.Pair> all = Pairs.all(studies.variableCount());
        if (pairs.size() < 3
                || pairs.stream()
                                .map(all::get)
                                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                                .distinct()
                                .count()
                        > 3) {
            return Coordinates.Z;
        }
        boolean vanishes = IntStream.range(0, studies.size())
                .mapToObj(studies::correlations)
                .anyMatch(r -> pairs.stream().noneMatch(pair -> Double.isNaN(r[pair])));
        return vanishes ? Coordinates.partial(CorrelationMatrix::of, new Pairs.Pair(1, 2)) : Coordinates.PLAIN;
    }

    /** A function for one thread. Each search starts where the previous one ended. */
    public ToDoubleFunction<double[]> drop() {
        ReportedSurface objective = objective();
        double[] last = top.clone();
        return values -> {
            double[] predicted = Dense.step(last, 1, Dense.multiply(slopes, Dense.step(values, -1, ofFixed(last))));
            if (isDirect()) {
                return topValue - objective.value(with(predicted, values));
            }
            Optional<double[]> start = possibleNear(predicted, values, objective);
            if (start.isEmpty()) {
                return Double.POSITIVE_INFINITY;
            }
            Maximum maximum = maximise(objective, start.get());
            System.arraycopy(maximum.point(), 0, last, 0, last.length);
            return topValue - maximum.value();
        };
    }

    private Maximum maximise(ReportedSurface objective, double[] start) {
        List<Row> rows = new ArrayList<>();
        for (int index : fixed) {
            double[] normal = new double[start.length];
            normal[index] = 1;
            rows.add(new Row(normal, start[index], true));
        }
        Maximum maximum =
                Maximiser.from(objective, rows, new Ascent(objective, rows, start).knowing(covariance), TOLERANCE);
        if (!maximum.converged()) {
            throw new AnalysisException(
                    "the search for the edge of the region did not converge",
                    "Choose lower levels, or keep three variables with " + Setting.VARIABLE_SELECTION + ".");
        }
        return maximum;
    }

    private Optional<double[]> possibleNear(double[] predicted, double[] values, ReportedSurface objective) {
        if (objective.moveTo(with(predicted, values))) {
            return Optional.of(with(predicted, values));
        }
        double[] unknown = new double[top.length];
        Arrays.fill(unknown, Double.NaN);
        return Completion.of(CorrelationMatrix.of(objective.expand(with(unknown, values)))
                        .toArray())
                .flatMap(completed -> {
                    double[] way = Dense.step(
                            objective.reduce(CorrelationMatrix.ofCovariance(completed)
                                    .pairs()
                                    .toArray()),
                            -1,
                            predicted);
                    return Arrays.stream(TOWARDS_INSIDE)
                            .mapToObj(share -> with(Dense.step(predicted, share, way), values))
                            .filter(objective::moveTo)
                            .findFirst();
                });
    }

    private double[] ofFixed(double[] all) {
        return Arrays.stream(fixed).mapToDouble(index -> all[index]).toArray();
    }

    private double[] with(double[] all, double[] values) {
        double[] changed = all.clone();
        for (int i = 0; i < fixed.length; i++) {
            changed[fixed[i]] = values[i];
        }
        return changed;
    }

    private ReportedSurface objective() {
        return likelihood.objective();
    }
}
