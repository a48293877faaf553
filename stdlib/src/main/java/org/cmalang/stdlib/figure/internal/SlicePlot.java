package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.CanvasGrid;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.chart.internal.Chart3d;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartPanel;
import org.cmalang.stdlib.figure.chart.internal.PanelGrid;
import org.cmalang.stdlib.figure.chart.internal.Series;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Level, contour and perspective plots of two correlations with the others fixed: figures 18 to 21 of Song (2011). */
public final class SlicePlot {
    private static final int MOST_SLICES = 9;

    private final StudySet studies;
    private final List<Integer> axes;
    private final List<Integer> fixed;
    private final List<LikelihoodSlice> slices = new ArrayList<>();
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
        List<Integer> reported = ShownPairs.chosen(studies, List.of());
        ShownPairs.requireAtLeast(2, reported, "a contour or surface plot");
        if (cuts.isEmpty() || cuts.size() > MOST_SLICES) {
            throw new AnalysisException(
                    "a plot has 1 to " + MOST_SLICES + " slices, not " + cuts.size(),
                    "Choose a few values, as in " + Setting.AT.with("[.1, .2, .3]") + ".");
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
                : ShownPairs.chosen(studies, asked);
        requireSlice(constraints);
        cuts.forEach(cut -> slices.add(new LikelihoodSlice(Mle.fit(likelihood, cut), axes)));
        highest = slices.stream().mapToDouble(slice -> slice.fit.loglik()).max().orElseThrow();
        overall = fixed.isEmpty() ? highest : Mle.fit(likelihood).loglik();
    }

    /** Slices at these values of a third correlation: the last that is asked for, or else the first that is no axis. */
    public static SlicePlot along(Likelihood likelihood, List<Integer> asked, Vector values) {
        StudySet studies = likelihood.studies();
        Set<Integer> order = new LinkedHashSet<>(ShownPairs.chosen(studies, asked));
        order.addAll(ShownPairs.chosen(studies, List.of()));
        List<Integer> pairs = List.copyOf(order);
        ShownPairs.requireAtLeast(3, pairs, "a plot with " + Setting.AT);
        if (asked.size() > 3 || !Arrays.stream(values.toArray()).allMatch(value -> Math.abs(value) < 1)) {
            throw new AnalysisException(
                    Setting.AT + " takes values between -1 and 1 of one correlation",
                    "List the two axes in " + Setting.SHOWN_PAIRS
                            + ", and third the correlation that takes the values.");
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
                        "Use equalities, as in " + Setting.HYPOTHESIS.with("rho(2,3) == .12") + ".");
            }
        }
        if (axes.size() != 2 || axes.stream().anyMatch(fixed::contains)) {
            throw new AnalysisException(
                    "a contour or surface plot needs exactly two correlations that are not fixed",
                    "Name the two in " + Setting.SHOWN_PAIRS + " and fix only others; for one correlation use "
                            + Setting.PLOT.with("likelihood") + ".");
        }
    }

    /** The highest point of each slice. */
    public List<Fit> peaks() {
        return slices.stream().map(slice -> slice.fit).toList();
    }

    /** Shaded contours. If the slices differ in one correlation, a last panel stacks them along it, seen from {@code view}. */
    public Figure contours(View view) {
        List<List<Series>> bands =
                slices.stream().map(slice -> Contours.bands(slice, highest)).toList();
        List<Point> all = bands.stream()
                .flatMap(List::stream)
                .flatMap(series -> series.points().stream())
                .toList();
        ChartAxis x = axis(0, all);
        ChartAxis y = axis(1, all);
        List<ChartPanel> panels = new ArrayList<>();
        for (int i = 0; i < slices.size(); i++) {
            List<Series> series = new ArrayList<>(Contours.impossiblePart(
                    slices.get(i), x, y, bands.get(i).get(0).points()));
            series.addAll(bands.get(i));
            panels.add(new ChartPanel(title(slices.get(i)), x, y, series));
        }
        PanelGrid grid = new PanelGrid(panels, "Relative likelihood");
        double size = slices.size() == 1 ? 360 : 250;
        List<Canvas> drawings = new ArrayList<>(grid.drawPanels(size, size));
        if (slices.size() > 1 && fixed.size() == 1) {
            drawings.add(stack(bands, x, y, view, size + 30));
        }
        List<String> bare = IntStream.range(0, slices.size())
                .filter(i -> bands.get(i).size() == 1)
                .mapToObj(i -> "the slice " + title(slices.get(i))
                        + " lies below every contour; plot it alone to see its shape")
                .toList();
        return Figure.of(caption("Contours of"), grid.showing(drawings)).warning(bare);
    }

    private Canvas stack(List<List<Series>> bands, ChartAxis x, ChartAxis y, View view, double size) {
        double[] heights = slices.stream()
                .mapToDouble(slice -> slice.fit.rho().pairs().get(fixed.get(0)))
                .toArray();
        Chart3d chart = view.of(
                List.of(
                        x,
                        y,
                        ChartAxis.ofCorrelations(
                                        ShownPairs.name(studies.variables(), fixed.get(0)), Arrays.stream(heights))
                                .widened(0.05)),
                size);
        IntStream.range(0, heights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> heights[i]))
                .forEach(i -> bands.get(i).forEach(series -> chart.lay(series, heights[i])));
        return chart.canvas();
    }

    /** The likelihood as a surface over the two correlations. */
    public Figure surfaces(View view) {
        List<LikelihoodSurface> surfaces =
                slices.stream().map(LikelihoodSurface::new).toList();
        List<Point> bases =
                surfaces.stream().flatMap(surface -> surface.base().stream()).toList();
        List<ChartAxis> frame = List.of(axis(0, bases), axis(1, bases), new ChartAxis("Relative likelihood", 0, 1));
        double size = slices.size() == 1 ? 420 : 280;
        List<Canvas> drawings = new ArrayList<>();
        for (int i = 0; i < slices.size(); i++) {
            Chart3d chart = view.of(frame, size);
            surfaces.get(i).draw(chart, Math.exp(slices.get(i).fit.loglik() - highest));
            chart.entitle(title(slices.get(i)));
            drawings.add(chart.canvas());
        }
        return Figure.of(caption("Surface of"), () -> CanvasGrid.of(drawings, CanvasGrid.columnsFor(drawings.size())));
    }

    private ChartAxis axis(int which, List<Point> points) {
        return ChartAxis.ofCorrelations(
                ShownPairs.name(studies.variables(), axes.get(which)),
                points.stream().mapToDouble(which == 0 ? Point::x : Point::y));
    }

    /** Names the correlations that were fixed, or the only other one. */
    private String title(LikelihoodSlice slice) {
        List<Integer> others = ShownPairs.chosen(studies, List.of()).stream()
                .filter(pair -> !axes.contains(pair))
                .toList();
        return (others.size() == 1 ? others : fixed)
                .stream()
                        .map(pair -> ShownPairs.name(studies.variables(), pair) + " = "
                                + value(slice.fit.rho().pairs().get(pair)))
                        .collect(Collectors.joining(", "));
    }

    /** A fixed value as the user gave it, or else rounded to a fraction of its standard error. */
    private String value(double rho) {
        double margin = (1 - rho * rho) / Math.sqrt((double) studies.totalN());
        return fixed.isEmpty()
                ? LabelText.correlation(rho, ShownPairs.decimals(rho - margin, rho + margin) + 1)
                : Words.significant(Math.rint(rho * 1e9) / 1e9, 9).replace('-', '−');
    }

    private String caption(String what) {
        int free = studies.coverage().reportedPairs().length - 2 - fixed.size();
        return what + " the likelihood of "
                + Words.list(axes.stream()
                        .map(pair -> ShownPairs.name(studies.variables(), pair))
                        .toList())
                + " (" + ShownPairs.source(studies) + "), as a share of the highest point shown."
                + (free == 0
                        ? ""
                        : fixed.isEmpty()
                                ? " The other correlations are held at the maximum."
                                : " The correlations that are not named are held where the likelihood is then highest.")
                + (fixed.isEmpty()
                        ? ""
                        : " That point's log-likelihood is " + LabelText.decimal(Math.max(0, overall - highest), 2)
                                + " below the overall maximum.");
    }
}
