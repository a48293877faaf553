package org.cmalang.stdlib.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Grid;
import org.cmalang.stdlib.figure.canvas.internal.Lettering;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.Axis;
import org.cmalang.stdlib.figure.chart.internal.Panel;
import org.cmalang.stdlib.figure.chart.internal.Series;
import org.cmalang.stdlib.figure.chart.internal.Sheet;
import org.cmalang.stdlib.figure.chart.internal.Stage;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Level, contour and perspective plots of two correlations with the others fixed: figures 18 to 21 of Song (2011). */
public final class SlicePlot {
    /** The relative likelihoods of the contours, from the outside in. */
    private static final double[] CONTOURS = {0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.9};

    private static final int MOST_SLICES = 9;
    private static final int BANDS = 24;
    private static final double BAND_ROOT = 0.15;

    private final StudySet studies;
    private final List<Integer> axes;
    private final List<Integer> fixed;
    private final List<Slice> slices = new ArrayList<>();
    private final double highest;
    private final double overall;

    /**
     * Cuts one slice for each list of constraints. They must fix correlations other than the two on the axes; those that
     * they leave free are held where the likelihood is then highest.
     *
     * @param asked the two axes; by default the first two reported correlations that are left free
     */
    public SlicePlot(Likelihood likelihood, List<Integer> asked, List<List<LinearConstraint>> cuts) {
        studies = likelihood.studies();
        List<Integer> reported = Correlations.chosen(studies, List.of());
        Correlations.requireAtLeast(2, reported, "a contour or surface plot");
        if (cuts.isEmpty() || cuts.size() > MOST_SLICES) {
            throw new AnalysisException(
                    "a plot has 1 to " + MOST_SLICES + " slices, not " + cuts.size(),
                    "Choose a few values, as in at=[.1, .2, .3].");
        }
        List<LinearConstraint> constraints = cuts.stream().flatMap(List::stream).toList();
        fixed = reported.stream()
                .filter(pair ->
                        constraints.stream().anyMatch(one -> one.coefficients().get(pair) != 0))
                .toList();
        axes = asked.isEmpty()
                ? reported.stream()
                        .filter(pair -> !fixed.contains(pair))
                        .limit(2)
                        .toList()
                : Correlations.chosen(studies, asked);
        requireSlice(constraints);
        cuts.forEach(cut -> slices.add(new Slice(Mle.fit(likelihood, cut), axes)));
        highest = slices.stream().mapToDouble(slice -> slice.fit.loglik()).max().orElseThrow();
        overall = fixed.isEmpty() ? highest : Mle.fit(likelihood).loglik();
    }

    /** Slices at these values of a third correlation: the last that is asked for, or else the first that is no axis. */
    public static SlicePlot along(Likelihood likelihood, List<Integer> asked, Vector values) {
        StudySet studies = likelihood.studies();
        Set<Integer> order = new LinkedHashSet<>(Correlations.chosen(studies, asked));
        order.addAll(Correlations.chosen(studies, List.of()));
        List<Integer> pairs = List.copyOf(order);
        Correlations.requireAtLeast(3, pairs, "a plot with at=");
        if (asked.size() > 3 || !Arrays.stream(values.toArray()).allMatch(value -> Math.abs(value) < 1)) {
            throw new AnalysisException(
                    "at= takes values between -1 and 1 of one correlation",
                    "List the two axes in pairs=[...], and third the correlation that takes the values.");
        }
        String name = studies.pairLabels().get(pairs.get(2));
        return new SlicePlot(
                likelihood,
                pairs.subList(0, 2),
                Arrays.stream(values.toArray())
                        .distinct()
                        .mapToObj(value -> List.of(LinearConstraint.fixing(
                                pairs.get(2), studies.pairCount(), value, name + " == " + Words.correlation(value))))
                        .toList());
    }

    private void requireSlice(List<LinearConstraint> constraints) {
        for (LinearConstraint constraint : constraints) {
            if (constraint.relation() != LinearConstraint.Relation.EQUAL) {
                throw new AnalysisException(
                        constraint.label() + " does not fix a correlation",
                        "Use equalities, as in where rho(2,3) == .12.");
            }
        }
        if (axes.size() != 2 || axes.stream().anyMatch(fixed::contains)) {
            throw new AnalysisException(
                    "a contour or surface plot needs exactly two correlations that are not fixed",
                    "Name the two in pairs=[...] and fix only others; for one correlation use plot likelihood.");
        }
    }

    /** The highest point of each slice. */
    public List<Fit> peaks() {
        return slices.stream().map(slice -> slice.fit).toList();
    }

    /** Shaded contours. If the slices differ in one correlation, a last panel stacks them along it, seen from {@code view}. */
    public Figure contours(View view) {
        List<List<Series>> bands = slices.stream().map(this::bands).toList();
        List<Point> all = bands.stream()
                .flatMap(List::stream)
                .flatMap(series -> series.points().stream())
                .toList();
        Axis x = axis(0, all);
        Axis y = axis(1, all);
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < slices.size(); i++) {
            List<Series> series = new ArrayList<>(
                    impossiblePart(slices.get(i), x, y, bands.get(i).get(0).points()));
            series.addAll(bands.get(i));
            panels.add(new Panel(title(slices.get(i)), x, y, series));
        }
        Sheet sheet = new Sheet(panels, "Relative likelihood");
        double size = slices.size() == 1 ? 360 : 250;
        List<Canvas> drawings = new ArrayList<>(sheet.drawPanels(size, size));
        if (slices.size() > 1 && fixed.size() == 1) {
            drawings.add(stack(bands, x, y, view, size + 30));
        }
        List<String> bare = IntStream.range(0, slices.size())
                .filter(i -> bands.get(i).size() == 1)
                .mapToObj(i -> "the slice " + title(slices.get(i))
                        + " lies below every contour; plot it alone to see its shape")
                .toList();
        return Figure.of(caption("Contours of"), () -> sheet.withLegend(drawings))
                .sketchedBy(sheet::sketch)
                .warning(bare);
    }

    /** The contours that a slice reaches, from the outside in, and its peak. */
    private List<Series> bands(Slice slice) {
        double[] drops = Arrays.stream(CONTOURS)
                .map(share -> slice.fit.loglik() - highest - Math.log(share))
                .filter(drop -> drop > 1e-3)
                .sorted()
                .toArray();
        List<List<Point>> rings = drops.length == 0 ? List.of() : slice.rings(drops);
        List<Series> series = new ArrayList<>();
        for (int k = 0; k < rings.size(); k++) {
            String colour = Palette.sequential(0.08 + 0.84 * k / (CONTOURS.length - 1));
            series.add(Series.area(
                    Words.number(CONTOURS[k]),
                    Style.fill(colour).outlined(Palette.blend(colour, Palette.INK, 0.4), 0.7),
                    rings.get(rings.size() - 1 - k)));
        }
        series.add(Series.dots("Peak", Style.fill(Palette.PAPER).outlined(Palette.INK, 1), List.of(slice.peak)));
        return series;
    }

    private static List<Series> impossiblePart(Slice slice, Axis x, Axis y, List<Point> outermost) {
        Box window = new Box(x.from(), y.from(), x.to(), y.to());
        return slice.possiblePart(
                        window,
                        outermost.size() > 1
                                ? outermost
                                : slice.rings(new double[] {1}).get(0))
                .map(possible -> List.of(
                        Series.area("Impossible", Style.fill(Palette.GRID), window.corners()),
                        Series.area("", Style.fill(Palette.PAPER), possible)))
                .orElse(List.of());
    }

    private Canvas stack(List<List<Series>> bands, Axis x, Axis y, View view, double size) {
        double[] heights = slices.stream()
                .mapToDouble(slice -> slice.fit.rho().pairs().get(fixed.get(0)))
                .toArray();
        Stage stage = view.of(
                List.of(
                        x,
                        y,
                        Axis.ofCorrelations(
                                        Correlations.name(studies.variables(), fixed.get(0)), Arrays.stream(heights))
                                .widened(0.05)),
                size);
        IntStream.range(0, heights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> heights[i]))
                .forEach(i -> bands.get(i).forEach(series -> stage.lay(series, heights[i])));
        return stage.canvas();
    }

    /** The likelihood as a hill over the two correlations. */
    public Figure surfaces(View view) {
        double[] drops = IntStream.rangeClosed(1, BANDS)
                .mapToDouble(k -> Math.pow(k * BAND_ROOT, 2) / 2)
                .toArray();
        List<List<List<Point>>> rings =
                slices.stream().map(slice -> slice.rings(drops)).toList();
        List<Point> feet =
                rings.stream().flatMap(hill -> hill.get(BANDS - 1).stream()).toList();
        List<Axis> frame = List.of(axis(0, feet), axis(1, feet), new Axis("Relative likelihood", 0, 1));
        double size = slices.size() == 1 ? 420 : 280;
        List<Canvas> drawings = new ArrayList<>();
        for (int i = 0; i < slices.size(); i++) {
            Stage stage = view.of(frame, size);
            drawHill(stage, slices.get(i), rings.get(i), drops);
            stage.entitle(title(slices.get(i)));
            drawings.add(stage.canvas());
        }
        return Figure.of(caption("Surface of"), () -> Grid.of(drawings, Grid.columnsFor(drawings.size())));
    }

    /** Seen from above, a higher band is never hidden by a lower one, so they are painted from the foot up. */
    private void drawHill(Stage stage, Slice slice, List<List<Point>> rings, double[] drops) {
        double top = Math.exp(slice.fit.loglik() - highest);
        for (int k = BANDS - 1; k >= 0; k--) {
            List<Point> outer = rings.get(k);
            List<Point> inner = k == 0 ? Collections.nCopies(outer.size(), slice.peak) : rings.get(k - 1);
            double low = top * Math.exp(-drops[k]);
            double high = k == 0 ? top : top * Math.exp(-drops[k - 1]);
            for (int i = 0; i < outer.size(); i += 3) {
                int next = i + 3 < outer.size() ? i + 3 : 0;
                stage.shade(
                        List.of(
                                at(outer.get(i), low),
                                at(outer.get(next), low),
                                at(inner.get(next), high),
                                at(inner.get(i), high)),
                        Palette.sequential(0.05 + 0.85 * Math.sqrt(high)));
            }
        }
    }

    private static double[] at(Point point, double height) {
        return new double[] {point.x(), point.y(), height};
    }

    private Axis axis(int which, List<Point> points) {
        return Axis.ofCorrelations(
                Correlations.name(studies.variables(), axes.get(which)),
                points.stream().mapToDouble(which == 0 ? Point::x : Point::y));
    }

    /** Names the correlations that were fixed, or the only other one. */
    private String title(Slice slice) {
        List<Integer> others = Correlations.chosen(studies, List.of()).stream()
                .filter(pair -> !axes.contains(pair))
                .toList();
        return (others.size() == 1 ? others : fixed)
                .stream()
                        .map(pair -> Correlations.name(studies.variables(), pair) + " = "
                                + value(slice.fit.rho().pairs().get(pair)))
                        .collect(Collectors.joining(", "));
    }

    /** As the user gave it, or else to a fraction of its standard error. */
    private String value(double rho) {
        double margin = (1 - rho * rho) / Math.sqrt((double) studies.totalN());
        return fixed.isEmpty()
                ? Lettering.correlation(rho, Correlations.decimals(rho - margin, rho + margin) + 1)
                : Words.significant(Math.rint(rho * 1e9) / 1e9, 9).replace('-', '−');
    }

    private String caption(String what) {
        int free = studies.coverage().reportedPairs().length - 2 - fixed.size();
        return what + " the exact likelihood of "
                + Words.list(axes.stream()
                        .map(pair -> Correlations.name(studies.variables(), pair))
                        .toList())
                + " (" + Correlations.source(studies) + "), as a share of the highest point shown."
                + (free == 0
                        ? ""
                        : fixed.isEmpty()
                                ? " The other correlations are held at the maximum."
                                : " The correlations that are not named are held where the likelihood is then highest.")
                + (fixed.isEmpty()
                        ? ""
                        : " That point's log-likelihood is " + Lettering.decimal(Math.max(0, overall - highest), 2)
                                + " below the overall maximum.");
    }
}
