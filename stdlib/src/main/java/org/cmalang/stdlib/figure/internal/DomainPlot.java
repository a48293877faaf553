package org.cmalang.stdlib.figure.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.chart.internal.Chart3d;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.shape.internal.SurfaceMesh;

/** The set of all 3 by 3 correlation matrices: figures 9 and 10 of Song (2011). */
public final class DomainPlot {
    private static final int ROWS = 36;

    private DomainPlot() {}

    /** With the axes named after three variables, or numbered if the list has another length. */
    public static Figure of(List<String> variables, View view) {
        List<String> names = variables.size() == 3 ? variables : List.of("1", "2", "3");
        return Figure.of(
                "The possible correlations of three variables. Inside this body the matrix is positive definite; it fills π²/16, or 61.7%, of the cube.",
                () -> {
                    Chart3d chart = view.of(
                            IntStream.range(0, 3)
                                    .mapToObj(pair -> new ChartAxis(ShownPairs.name(names, pair), -1, 1, true))
                                    .toList(),
                            420);
                    // On the surface the three variables lie in a plane, so the angles between them add up.
                    SurfaceMesh surface =
                            new SurfaceMesh(ROWS, (a, b) -> new double[] {Math.cos(a), Math.cos(b), Math.cos(a - b)});
                    surface.facets().forEach(facet -> chart.shade(facet, Palette.sequential(0.48)));
                    return chart.canvas();
                });
    }
}
