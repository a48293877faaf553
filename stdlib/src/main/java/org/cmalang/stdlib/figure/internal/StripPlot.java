package org.cmalang.stdlib.figure.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.RowChart;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.spline.internal.LikelihoodCurve;
import org.cmalang.stdlib.study.StudySet;

/** Likelihood strips, as dark as the likelihood is high: Jackson (2008), and figure 8 of Song (2011). */
public final class StripPlot {
    /** A strip ends where the likelihood is 0.6% of its maximum. */
    private static final double REACH = 3.2;

    private static final int STOPS = 25;
    private static final double HALF_HEIGHT = 6.5;
    private static final String SHADES = " ░▒▓█";

    private StripPlot() {}

    /** The fit must be of the exact likelihood, without constraints. */
    public static Figure of(Fit fit, List<Integer> pairs) {
        EstimateRows rows = new EstimateRows(
                fit,
                pairs,
                REACH * REACH / 2,
                (curve, r, n, isCombined, decimals) -> new Strip(
                        curve,
                        isCombined ? Palette.BLUE : Palette.BLACK,
                        LabelText.correlation(curve.peak(), decimals)));
        StudySet studies = fit.likelihood().studies();
        if (studies.size() == 1 && studies.pairCount() == 1) {
            // The combination would only repeat the study.
            rows.rows.remove(1);
        }
        return rows.figure(
                "Peak",
                "Likelihood strips (" + ShownPairs.source(studies)
                        + "). Darkness is proportional to the exact likelihood, as a share of the strip's own maximum."
                        + (studies.pairCount() > 1
                                ? " The last strip of each panel is the profile, with the other correlations maximised out."
                                : ""));
    }

    private record Strip(LikelihoodCurve curve, String colour, String text) implements RowChart.Mark {
        @Override
        public double lower() {
            return curve.atRoot(-REACH);
        }

        @Override
        public double upper() {
            return curve.atRoot(REACH);
        }

        @Override
        public void draw(Canvas canvas, DoubleUnaryOperator across, double y) {
            double[] rho = curve.spread(REACH, STOPS);
            double span = rho[STOPS - 1] - rho[0];
            List<Canvas.Stop> stops = Arrays.stream(rho)
                    .mapToObj(at -> new Canvas.Stop(
                            (at - rho[0]) / span, Palette.blend(Palette.WHITE, colour, Math.exp(-curve.drop(at)))))
                    .toList();
            canvas.gradient(
                    new Box(
                            across.applyAsDouble(rho[0]),
                            y - HALF_HEIGHT,
                            across.applyAsDouble(rho[STOPS - 1]),
                            y + HALF_HEIGHT),
                    stops);
            double peak = across.applyAsDouble(curve.peak());
            canvas.line(Style.stroke(colour, 1), new Point(peak, y - HALF_HEIGHT), new Point(peak, y + HALF_HEIGHT));
        }

        @Override
        public char inTerminal(double from, double to) {
            double at = from <= curve.peak() && curve.peak() <= to ? curve.peak() : (from + to) / 2;
            return SHADES.charAt((int) (Math.exp(-curve.drop(at)) * (SHADES.length() - 1) + 0.7));
        }
    }
}
