package org.cmalang.stdlib.fit.internal;

import java.util.List;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** A log-likelihood of studies, as a function of parameters that determine their population matrices. */
public interface StudyObjective extends Objective {
    Surface surface();

    /** How each correlation of a cell's matrix moves with the parameters at the last point, in pair order. */
    List<Contrast> jacobian(int cell);

    /** Whether the analytic curvature leaves out enough to matter to a standard error. */
    default boolean hasRoughCurvature() {
        return surface().hasRoughInformation();
    }
}
