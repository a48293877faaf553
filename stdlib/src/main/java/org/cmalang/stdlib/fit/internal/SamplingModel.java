package org.cmalang.stdlib.fit.internal;

import java.util.Optional;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.density.internal.TermFamily;

/**
 * How the correlations that studies report depend on a population matrix.
 *
 * @param integration of the exact density; without one, the likelihood is the normal one
 * @param attenuated whether each study's correlations are lowered by the unreliability of its measures
 */
public record SamplingModel(Optional<Integration> integration, TermFamily family, boolean attenuated) {
    public static SamplingModel common(Optional<Integration> integration) {
        return new SamplingModel(integration, TermFamily.COMMON, false);
    }

    public SamplingModel with(TermFamily other) {
        return new SamplingModel(integration, other, attenuated);
    }

    /** With another integration, if the density is exact. */
    public SamplingModel with(Integration other) {
        return new SamplingModel(integration.map(own -> other), family, attenuated);
    }

    /** Whether every study is a sample from the population matrix itself. */
    public boolean isPlain() {
        return (family.equals(TermFamily.COMMON) || family.equals(TermFamily.QUICK)) && !attenuated;
    }
}
