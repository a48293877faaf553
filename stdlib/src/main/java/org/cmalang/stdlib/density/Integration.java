package org.cmalang.stdlib.density;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cmalang.stdlib.Internal;

/** How the integral in the density of a correlation matrix is computed. Each method estimates its own error. */
public sealed interface Integration {
    /** The default: 1e-7 in a study's log density up to four variables, and expectation propagation above. */
    Integration AUTO = new Auto(1e-7);

    /** Enough for regions and pictures, and several times faster on small or incomplete studies. */
    Integration COARSE = new Auto(1e-3);

    /** The name by which scripts choose the method. */
    String name();

    /** The cheapest method that reaches this absolute error in a study's log density. */
    record Auto(double tolerance) implements Integration {
        @Override
        public String name() {
            return "auto";
        }

        /** Whether it is as loose as {@link #COARSE}. */
        @Internal
        public boolean isCoarse() {
            return tolerance >= 1e-3;
        }
    }

    /** The tensor Gauss-Legendre rule on the unit cube, (4.6) of Song (2011). The order is 128 unless that is too large. */
    record GaussLegendre(OptionalInt order) implements Integration {
        @Override
        public String name() {
            return "gl";
        }
    }

    /** Genz and Malik's adaptive rule, to this error in the log density. The default loosens as variables are added. */
    record Adaptive(OptionalDouble tolerance) implements Integration {
        @Override
        public String name() {
            return "adaptive";
        }
    }

    /** Importance sampling around the peak, with the same points for every population matrix. */
    record MonteCarlo(int points, long seed) implements Integration {
        @Override
        public String name() {
            return "mc";
        }
    }

    /** Hotelling's series for two variables, and the triple series (4.1) of Song (2011) for three. */
    record Series() implements Integration {
        @Override
        public String name() {
            return "series";
        }
    }

    /** Expectation propagation with the correction of Opper, Paquet and Winther (2013). */
    record ExpectationPropagation() implements Integration {
        @Override
        public String name() {
            return "ep";
        }
    }
}
