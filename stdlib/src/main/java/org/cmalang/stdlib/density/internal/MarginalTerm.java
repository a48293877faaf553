package org.cmalang.stdlib.density.internal;

import java.util.Optional;
import org.cmalang.stdlib.linear.internal.Dense;

/** The term of a study whose own population matrix scatters around P, and is integrated out. */
public non-sealed interface MarginalTerm extends StudyTerm {
    /** Adds the observed information on the pairs of P. */
    void addInformation(double[][] information);

    /** The expected information on those pairs, unless it is that of a sample of {@link #weight} subjects. */
    default Optional<double[][]> expectedInformation() {
        return Optional.empty();
    }

    /** Writes the scatter that stands for a gradient, which is given as a symmetric matrix. */
    static void toScatter(double[][] population, double[][] gradient, double weight, double[][] scatter) {
        Dense.multiplyInto(population, Dense.multiply(gradient, population), scatter);
        for (int i = 0; i < scatter.length; i++) {
            Dense.scale(1 / weight, scatter[i], 0, scatter.length);
            Dense.addMultiple(1, population[i], scatter[i]);
        }
    }
}
