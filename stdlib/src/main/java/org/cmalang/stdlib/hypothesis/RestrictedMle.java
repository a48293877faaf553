package org.cmalang.stdlib.hypothesis;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;

/** Maximum likelihood under a hypothesis. */
public final class RestrictedMle {
    /** Maxima this close are tied, so that rounding does not choose between symmetric sign cases. */
    private static final double TIE = 1e-9;

    private RestrictedMle() {}

    /** The highest of the maxima of its sign cases. {@link Fit#constraints} tells which case that is. */
    public static Fit fit(Likelihood likelihood, Hypothesis hypothesis) {
        return best(fitEachCase(likelihood, hypothesis));
    }

    static List<Fit> fitEachCase(Likelihood likelihood, Hypothesis hypothesis) {
        List<Fit> fits = new ArrayList<>();
        for (List<LinearConstraint> constraints :
                hypothesis.cases(likelihood.studies().variables())) {
            fits.add(Mle.fit(likelihood, constraints));
        }
        return fits;
    }

    static Fit best(List<Fit> fits) {
        Fit best = fits.get(0);
        for (Fit fit : fits) {
            best = fit.loglik() > best.loglik() + TIE ? fit : best;
        }
        return best;
    }
}
