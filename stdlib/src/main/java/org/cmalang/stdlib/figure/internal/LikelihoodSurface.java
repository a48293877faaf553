package org.cmalang.stdlib.figure.internal;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.canvas.internal.Point;
import org.cmalang.stdlib.figure.chart.internal.Chart3d;

/** A slice as a surface, built of bands between rings of equal likelihood. */
final class LikelihoodSurface {
    private static final int BANDS = 24;

    /** The width of a band in the signed root of the drop, which puts the lowest ring at 0.15% of the peak. */
    private static final double BAND_ROOT = 0.15;

    /** A facet spans this many points of a ring. */
    private static final int STRIDE = 3;

    private final LikelihoodSlice slice;
    private final List<List<Point>> rings;

    LikelihoodSurface(LikelihoodSlice slice) {
        this.slice = slice;
        rings = slice.rings(IntStream.rangeClosed(1, BANDS)
                .mapToDouble(LikelihoodSurface::drop)
                .toArray());
    }

    private static double drop(int ring) {
        return Math.pow(ring * BAND_ROOT, 2) / 2;
    }

    List<Point> base() {
        return rings.get(BANDS - 1);
    }

    /** Seen from above, a higher band is never hidden by a lower one, so they are painted from the lowest up. */
    void draw(Chart3d chart, double top) {
        for (int band = BANDS - 1; band >= 0; band--) {
            List<Point> outer = rings.get(band);
            List<Point> inner = band == 0 ? Collections.nCopies(outer.size(), slice.peak) : rings.get(band - 1);
            double low = top * Math.exp(-drop(band + 1));
            double high = top * Math.exp(-drop(band));
            for (int i = 0; i < outer.size(); i += STRIDE) {
                int next = i + STRIDE < outer.size() ? i + STRIDE : 0;
                chart.shade(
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
}
