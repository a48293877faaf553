package org.cmalang.stdlib.figure.internal;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.figure.chart.internal.Chart3d;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;

/**
 * The direction from which a picture with three axes is seen, in degrees.
 *
 * @param azimuth the rotation about the vertical axis; at 0 the first axis runs from left to right
 * @param elevation from 0, level with the scene, to 90, straight above it
 */
public record View(double azimuth, double elevation) {
    public static final View DEFAULT = new View(35, 22);

    public View {
        if (!(Math.abs(azimuth) <= 360 && elevation >= 0 && elevation <= 90)) {
            throw new AnalysisException(
                    "the view is out of range",
                    "Give an azimuth from -360 to 360 and an elevation from 0 to 90 degrees, such as [35, 22].");
        }
    }

    Chart3d of(List<ChartAxis> axes, double size) {
        return new Chart3d(axes, azimuth, elevation, size);
    }
}
