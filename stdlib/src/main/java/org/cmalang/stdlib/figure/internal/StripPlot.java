package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.ChartRow;
import org.cmalang.stdlib.figure.chart.internal.RowChart;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.spline.internal.LikelihoodCurve;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Likelihood strips, as dark as the likelihood is high: Jackson (2008), and figure 8 of Song (2011). */
public final class StripPlot {
    /** A strip ends where the likelihood is 0.6% of its maximum. */
    private static final double REACH = 3.2;

    private static final double DEPTH = REACH * REACH / 2;
    private static final int STOPS = 25;
    private static final double HALF_HEIGHT = 6.5;
    private static final String SHADES = " ░▒▓█";

    private StripPlot() {}

    public static Figure of(ShownLikelihood likelihood, List<Integer> asked) {
        StudySet studies = likelihood.studies();
        List<Integer> pairs = ShownPairs.panels(studies, asked);
        List<LikelihoodCurve> combined = likelihood.curves(pairs, DEPTH);
        EstimateTexts texts = EstimateTexts.of(combined.stream()
                .map(curve -> new Interval(curve.atRoot(-2), curve.atRoot(2)))
                .toList());
        LabelColumns columns = new LabelColumns(studies, List.of());
        Coverage coverage = studies.coverage();
        List<RowChart.Panel> panels = new ArrayList<>();
        for (int pair : pairs) {
            List<ChartRow> rows = new ArrayList<>();
            for (int k = 0; k < studies.size(); k++) {
                double r = studies.correlations(k)[pair];
                if (!Double.isNaN(r)) {
                    LikelihoodCurve curve =
                            LikelihoodCurve.ofSample(r, studies.study(k).n(), DEPTH);
                    List<String> cells = columns.ofStudy(k, List.of(texts.estimate(curve.peak())));
                    rows.add(new ChartRow.Entry(cells, new Strip(curve, Palette.BLACK), ChartRow.Emphasis.NONE));
                }
            }
            // The combination of one study of one correlation would only repeat it.
            if (studies.size() > 1 || studies.pairCount() > 1) {
                LikelihoodCurve curve = combined.get(panels.size());
                List<String> cells = columns.ofSummary(
                        studies.size() == 1 ? "Estimate" : "Combined",
                        Words.grouped(coverage.subjects(pair)),
                        List.of(texts.estimate(curve.peak())));
                rows.add(new ChartRow.Gap());
                rows.add(new ChartRow.Entry(cells, new Strip(curve, Palette.BLUE), ChartRow.Emphasis.BOLD));
            }
            panels.add(new RowChart.Panel(ShownPairs.title(studies, pair), rows, Double.NaN));
        }
        return likelihood.named(Figure.of(
                "Likelihood strips (" + ShownPairs.source(studies)
                        + "). Darkness is proportional to the likelihood, as a share of the strip's own maximum."
                        + (studies.pairCount() > 1
                                ? " The last strip of each panel is the profile, with the other correlations maximised out."
                                : ""),
                RowChart.of(columns.and(List.of("Peak")), panels, Optional.empty())));
    }

    private record Strip(LikelihoodCurve curve, String colour) implements ChartRow.Mark {
        @Override
        public double lower() {
            return curve.atRoot(-REACH);
        }

        @Override
        public double upper() {
            return curve.atRoot(REACH);
        }

        @Override
        public void draw(Canvas canvas, ChartAxis axis, double width, double y) {
            double[] rho = curve.spread(REACH, STOPS);
            double span = rho[STOPS - 1] - rho[0];
            List<Canvas.Stop> stops = Arrays.stream(rho)
                    .mapToObj(at -> new Canvas.Stop(
                            (at - rho[0]) / span, Palette.blend(Palette.WHITE, colour, Math.exp(-curve.drop(at)))))
                    .toList();
            canvas.gradient(
                    new Box(
                            width * axis.share(rho[0]),
                            y - HALF_HEIGHT,
                            width * axis.share(rho[STOPS - 1]),
                            y + HALF_HEIGHT),
                    stops);
            double peak = width * axis.share(curve.peak());
            canvas.line(Style.stroke(colour, 1), new Point(peak, y - HALF_HEIGHT), new Point(peak, y + HALF_HEIGHT));
        }

        @Override
        public char inTerminal(double from, double to) {
            double at = from <= curve.peak() && curve.peak() <= to ? curve.peak() : (from + to) / 2;
            return SHADES.charAt((int) (Math.exp(-curve.drop(at)) * (SHADES.length() - 1) + 0.7));
        }
    }
}
