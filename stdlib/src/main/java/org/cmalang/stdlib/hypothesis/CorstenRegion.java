package org.cmalang.stdlib.hypothesis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.optimise.internal.RowSpace;

/**
 * Corsten (1970) writes a matrix with ρ13 = ρ23 as a one-factor model whose parameters may be imaginary, which cuts the
 * hypothesis into three regions. He searches each in turn; a direct maximum lies in the best of them.
 */
public enum CorstenRegion {
    /** ρ12 ≥ ρ13², his (2.8). */
    I("a factor model with real loadings"),
    /** ρ12 &lt; 0, his (2.9). */
    II("imaginary loadings"),
    /** 0 ≤ ρ12 &lt; ρ13², his (2.10). */
    III("a negative specific variance");

    private final String description;

    CorstenRegion(String description) {
        this.description = description;
    }

    /** The region of a fit whose one restriction is that two overlapping correlations are equal, or opposite. */
    public static Optional<CorstenRegion> of(Fit fit) {
        List<LinearConstraint> constraints = fit.constraints();
        RowSpace span = new RowSpace(fit.rho().pairs().size());
        constraints.forEach(constraint -> span.add(constraint.coefficients().toArray()));
        if (span.rank() != 1 || !constraints.stream().allMatch(c -> Constraints.isEquality(c) && c.bound() == 0)) {
            return Optional.empty();
        }
        Vector a = constraints.get(0).coefficients();
        int[] compared =
                IntStream.range(0, a.size()).filter(pair -> a.get(pair) != 0).toArray();
        if (compared.length != 2 || Math.abs(a.get(compared[0])) != Math.abs(a.get(compared[1]))) {
            return Optional.empty();
        }
        List<Pairs.Pair> pairs = Pairs.all(fit.rho().size());
        double between =
                DifferenceStatistics.betweenUnshared(fit.rho(), pairs.get(compared[0]), pairs.get(compared[1]));
        // Opposite correlations become equal when one of the unshared variables changes sign.
        double rho12 = -between * a.get(compared[0]) / a.get(compared[1]);
        double rho13 = fit.rho().pairs().get(compared[0]);
        return Double.isNaN(rho12) ? Optional.empty() : Optional.of(rho12 < 0 ? II : rho12 < rho13 * rho13 ? III : I);
    }

    /** As the paper numbers it: i, ii or iii. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What the factor model is like there. */
    public String description() {
        return description;
    }
}
