package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.figure.canvas.internal.Box;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.canvas.internal.Style;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.chart.internal.Series;
import org.cmalang.stdlib.text.internal.Words;

/** A slice as shaded bands on a panel. */
final class Contours {
    /** The relative likelihoods of the contours, from the outside in. */
    private static final double[] CONTOURS = {0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.9};

    private Contours() {}

    /** The contours that a slice reaches, from the outside in, and its peak. They are relative to this log-likelihood. */
    static List<Series> bands(LikelihoodSlice slice, double highest) {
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
                    Style.fill(colour).outlined(Palette.blend(colour, Palette.BLACK, 0.4), 0.7),
                    rings.get(rings.size() - 1 - k)));
        }
        series.add(Series.dots("Peak", Style.fill(Palette.WHITE).outlined(Palette.BLACK, 1), List.of(slice.peak)));
        return series;
    }

    /** Grey where the matrix is not positive definite; nothing if the axes show no such place. */
    static List<Series> impossiblePart(LikelihoodSlice slice, ChartAxis x, ChartAxis y, List<Point> outermost) {
        Box window = new Box(x.from(), y.from(), x.to(), y.to());
        return slice.possiblePart(
                        window,
                        outermost.size() > 1
                                ? outermost
                                : slice.rings(new double[] {1}).get(0))
                .map(possible -> List.of(
                        Series.area("Impossible", Style.fill(Palette.GRID), window.corners()),
                        Series.area("", Style.fill(Palette.WHITE), possible)))
                .orElse(List.of());
    }
}
