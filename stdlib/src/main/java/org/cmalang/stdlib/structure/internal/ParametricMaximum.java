package org.cmalang.stdlib.structure.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.internal.ObservedInformation;
import org.cmalang.stdlib.fit.internal.RobustErrors;
import org.cmalang.stdlib.fit.internal.StudyObjective;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.AugmentedLagrangian;
import org.cmalang.stdlib.optimise.internal.ProfileLimit;
import org.cmalang.stdlib.optimise.internal.Restriction;
import org.cmalang.stdlib.optimise.internal.Row;
import org.cmalang.stdlib.optimise.internal.RowSpace;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Lazy;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** The maximum of a likelihood over any parameters, under restrictions that need not be linear. */
public final class ParametricMaximum {
    private static final double TOLERANCE = 1e-13;

    /** In standard errors: of a restriction in an estimate, and in one point of a profile. */
    private static final double ACCURACY = 1e-7;

    private static final double PROFILE_ACCURACY = 3e-3;

    /** An inequality with less slack than this binds. */
    private static final double BINDING = 1e-7;

    /** A profile that has not fallen enough within this many standard errors is taken never to do so. */
    private static final double FARTHEST = 200;

    private final Supplier<? extends StudyObjective> objectives;
    private final List<Restriction> restrictions;
    private final double[] point;
    private final Likelihood.Value value;
    private final double[] variances;
    private final int iterations;
    private final Lazy<Optional<double[][]>> covariance = new Lazy<>(this::computeCovariance);
    private final Lazy<Optional<double[][]>> metric = new Lazy<>(this::computeMetric);

    private ParametricMaximum(
            Supplier<? extends StudyObjective> objectives,
            StudyObjective used,
            List<Restriction> restrictions,
            double[] point,
            int iterations) {
        this.objectives = objectives;
        this.restrictions = restrictions;
        this.point = point;
        this.iterations = iterations;
        used.value(point);
        value = Likelihood.describe(used.surface());
        variances = used.surface().terms().variances();
    }

    /** The maximum nearest to a start, unless the search fails. Each objective that is supplied serves one thread. */
    public static Optional<ParametricMaximum> from(Supplier<? extends StudyObjective> objectives, double[] start) {
        StudyObjective objective = objectives.get();
        Ascent ascent = new Ascent(objective, List.of(), start).climb(TOLERANCE);
        return ascent.converged()
                ? Optional.of(new ParametricMaximum(objectives, objective, List.of(), ascent.point(), ascent.steps()))
                : Optional.empty();
    }

    /** A fit of a matrix, whose parameters are its reported correlations. */
    public static ParametricMaximum of(Fit fit, List<Restriction> restrictions) {
        Likelihood likelihood = fit.likelihood();
        return new ParametricMaximum(
                likelihood::objective, likelihood.objective(), restrictions, fit.point(), fit.iterations());
    }

    /** The maximum under more restrictions, unless the search fails. */
    public Optional<ParametricMaximum> under(List<Restriction> more) {
        StudyObjective objective = objectives.get();
        List<Restriction> all =
                Stream.concat(restrictions.stream(), more.stream()).toList();
        return metric.get()
                .flatMap(scale -> new AugmentedLagrangian(objective, all, point, scale).maximise(point, ACCURACY))
                .map(found -> new ParametricMaximum(objectives, objective, all, found, iterations));
    }

    /** The profile interval of a function of the parameters. A limit that cannot be found is NaN. */
    public Interval profileInterval(SmoothFunction function, double level) {
        double estimate = function.value(point);
        double se = Math.sqrt(uncertainty().variance(Contrast.of(function.gradient(point))));
        if (!(se > 1e-13)) {
            return Double.isNaN(se) ? new Interval(se, se) : new Interval(estimate, estimate);
        }
        Interval bounds = new Interval(estimate - FARTHEST * se, estimate + FARTHEST * se);
        Interval found = ProfileLimit.interval(() -> new Profile(function), estimate, se, bounds, level, 1e-7);
        return new Interval(
                found.lower() == bounds.lower() ? Double.NaN : found.lower(),
                found.upper() == bounds.upper() ? Double.NaN : found.upper());
    }

    /** How far the likelihood falls if a function is held at a value. Each search starts from the last. */
    private final class Profile implements DoubleUnaryOperator {
        private final StudyObjective objective = objectives.get();
        private final List<Restriction> all = new ArrayList<>(restrictions);
        private final double top = objective.value(point);
        private double[] last = point;
        private double held;

        Profile(SmoothFunction function) {
            all.add(new Restriction(SmoothFunction.of(x -> function.value(x) - held, function::gradient), true));
        }

        @Override
        public double applyAsDouble(double at) {
            held = at;
            AugmentedLagrangian search =
                    new AugmentedLagrangian(objective, all, point, metric.get().orElseThrow());
            Optional<double[]> found = search.maximise(last, PROFILE_ACCURACY);
            last = found.orElse(last);
            return found.isEmpty() ? Double.POSITIVE_INFINITY : top - search.value(last);
        }
    }

    public double[] point() {
        return point.clone();
    }

    public Likelihood.Value value() {
        return value;
    }

    /** The parameters of the variation between studies, at the maximum. */
    public double[] variances() {
        return variances.clone();
    }

    public int iterations() {
        return iterations;
    }

    /** The number of parameters that the equalities leave free. */
    public int freeParameters() {
        return RowSpace.freeAxes(
                        point.length, held().stream().filter(Row::isEquality).toList())
                .length;
    }

    /** Whether the observed information is positive definite. */
    public boolean hasCovariance() {
        return covariance.get().isPresent();
    }

    /** From the observed information, with equalities and binding inequalities held fixed. */
    public Uncertainty uncertainty() {
        return Uncertainty.of(covariance, Double.POSITIVE_INFINITY);
    }

    /** By a sandwich, if the errors are to be robust. */
    public Uncertainty uncertainty(ErrorModel errors, StudySet studies) {
        return covariance
                .get()
                .filter(known -> errors.robust())
                .flatMap(known -> RobustErrors.of(objectives.get(), point, known, held(), errors.clusters(studies)))
                .orElseGet(this::uncertainty);
    }

    private Optional<double[][]> computeCovariance() {
        return ObservedInformation.covariance(objectives.get(), point, held());
    }

    /** The inverse curvature without the restrictions, made positive definite. */
    private Optional<double[][]> computeMetric() {
        StudyObjective objective = objectives.get();
        objective.value(point);
        return Ascent.definite(objective, objective.curvature()).map(Cholesky::inverse);
    }

    private List<Row> held() {
        return restrictions.stream()
                .filter(each -> each.isEquality() || each.function().value(point) < BINDING)
                .map(each -> new Row(each.function().gradient(point), 0, each.isEquality()))
                .toList();
    }
}
