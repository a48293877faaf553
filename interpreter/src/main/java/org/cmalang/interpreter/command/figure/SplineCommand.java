package org.cmalang.interpreter.command.figure;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.region.Region;
import org.cmalang.stdlib.spline.internal.LikelihoodSpline;
import org.cmalang.stdlib.spline.internal.SplineFitting;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** {@code spline 95% knots=3}. */
public final class SplineCommand implements Command {
    static final Option<SplineFitting.Scale> SCALE = Option.of(
            "scale",
            Types.choice(SplineFitting.Scale.values()),
            "whether the spline is a function of Fisher's z or, as in Song's thesis, of the correlation");
    static final Option<Vector> KNOTS = Option.of(
            "knots",
            Types.NUMBERS,
            "the number of inner knots, or their places as correlations; by default as few as keep the error below 0.01");

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "spline",
                        Topic.LIKELIHOOD,
                        "Approximates the log-likelihood of one correlation by a cubic B-spline.")
                .details(
                        "The spline is fitted by least squares over the correlations that are plausible at all: for a 95% interval, those within 10 of the maximum log-likelihood. "
                                + "Its interval is the highest likelihood interval, as that of region is. For one study, choose it with combine.")
                .argument(CommonOptions.LEVEL)
                .options(KNOTS, SCALE)
                .field("knots, boundary", "the inner knots and the two boundary knots, as correlations")
                .field(
                        "coefficients",
                        "of the B-spline basis on the chosen scale, in which each boundary knot counts four times")
                .field("rho, lower, upper", "the spline's maximum and interval")
                .field("exact_rho, exact_lower, exact_upper", "the same from the exact likelihood")
                .field("max_error", "the largest error of the log-likelihood between the boundary knots")
                .field("level, scale", "as chosen")
                .basisFields()
                .example("study A r=.97 n=12", "study B r=.99 n=30", "spline 95%");
    }

    @Override
    public void check(Invocation call) {
        fitting(call);
    }

    /** A lone whole number counts the knots; anything else gives their places. */
    static SplineFitting fitting(Invocation call) {
        SplineFitting fitting = SplineFitting.on(call.get(SCALE)).level(call.get(CommonOptions.LEVEL));
        return call.find(KNOTS)
                .map(knots -> call.blaming(
                        KNOTS,
                        () -> knots.size() == 1 && knots.get(0) == Math.rint(knots.get(0))
                                ? fitting.knots((int) knots.get(0))
                                : fitting.knots(knots)))
                .orElse(fitting);
    }

    @Override
    public Result run(Invocation call) {
        StudySet studies = call.studies();
        double level = call.get(CommonOptions.LEVEL);
        Fit fit = Mle.fit(Likelihood.exact(studies));
        LikelihoodSpline spline = fitting(call).fit(fit);
        Intervals exact = Region.of(fit, level, Region.Kind.MASS).extents();
        if (!call.has(KNOTS) && spline.maxError() > SplineFitting.TOLERANCE) {
            call.warn("even " + SplineFitting.MAX_KNOTS + " knots leave an error of "
                    + Cell.number(spline.maxError(), 2).text()
                    + (spline.scale() == SplineFitting.Scale.R ? "; scale=z does better near 1" : ""));
        }
        int decimals = (int) Math.min(12, Math.max(4, 3 - Math.log10(spline.upper() - spline.lower())));
        return addMethod(Result.of("spline"), spline.scale())
                .field("knots", spline.knots())
                .field("boundary", spline.boundary())
                .field("coefficients", spline.coefficients())
                .field("rho", Vector.of(spline.rho()))
                .field("lower", Vector.of(spline.lower()))
                .field("upper", Vector.of(spline.upper()))
                .field("exact_rho", fit.rho().pairs())
                .field("exact_lower", exact.lower())
                .field("exact_upper", exact.upper())
                .field("max_error", spline.maxError())
                .field("level", level)
                .field("scale", Types.word(spline.scale()))
                .title("B-spline of the log-likelihood")
                .show(Table.of("", "Maximum", Words.percent(level) + " interval")
                        .row(row("Spline", decimals, spline.rho(), spline.lower(), spline.upper()))
                        .row(row(
                                "Exact",
                                decimals,
                                fit.rho().get(0, 1),
                                exact.lower().get(0),
                                exact.upper().get(0))))
                .note("Inner knots: " + list(spline.knots(), knot -> Cell.correlation(knot, decimals))
                        + ". Boundary knots: " + list(spline.boundary(), knot -> Cell.correlation(knot, decimals))
                        + ".")
                .note("Coefficients: " + list(spline.coefficients(), coefficient -> Cell.estimate(coefficient, 4))
                        + ".")
                .note("The largest error of the log-likelihood is "
                        + Cell.number(spline.maxError(), 2).text()
                        + ". The intervals are highest likelihood intervals.")
                .basis(Basis.of("Least-squares cubic B-spline in " + name(spline.scale()), studies))
                .build();
    }

    static Result.Builder addMethod(Result.Builder result, SplineFitting.Scale scale) {
        return result.method(
                "The exact log-likelihood was approximated by a least-squares cubic B-spline (de Boor, 2001; Song, 2011) in "
                        + name(scale) + ".",
                References.DE_BOOR,
                References.SONG);
    }

    private static String name(SplineFitting.Scale scale) {
        return scale == SplineFitting.Scale.Z ? "Fisher's z" : "the correlation";
    }

    private static List<Cell> row(String label, int decimals, double rho, double lower, double upper) {
        return List.of(
                Cell.text(label),
                Cell.correlation(rho, decimals),
                Cell.interval(Cell.correlation(lower, decimals), Cell.correlation(upper, decimals)));
    }

    private static String list(Vector values, DoubleFunction<Cell> cell) {
        return values.size() == 0
                ? "none"
                : Arrays.stream(values.toArray()).mapToObj(cell).map(Cell::text).collect(Collectors.joining(", "));
    }
}
