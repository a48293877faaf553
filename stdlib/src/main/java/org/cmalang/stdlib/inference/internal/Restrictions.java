package org.cmalang.stdlib.inference.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.constraint.LinearConstraint;
import org.cmalang.stdlib.constraint.internal.Constraints;
import org.cmalang.stdlib.hypothesis.internal.ChiBarWeights;
import org.cmalang.stdlib.hypothesis.internal.ConeTest;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.TestResult;
import org.cmalang.stdlib.uncertainty.internal.WaldDistribution;

/** The best estimates of a fit under the sign cases of a hypothesis, and the test that they give. */
public final class Restrictions {
    /** A statistic below this is rounding error. */
    private static final double ZERO = 1e-10;

    /** An inequality with less slack than this binds. */
    private static final double BINDING = 1e-7;

    /** The correlations and coefficients under one case, and twice the drop in log-likelihood there. */
    record Best(Vector estimates, double statistic) {}

    /** One case, in the quantities that the hypothesis involves. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared by value.
    private record Case(List<LinearConstraint> whole, Best best, double[] point, List<LinearConstraint> constraints)
            implements ConeTest.Restricted {
        @Override
        public double statistic() {
            return best.statistic() < ZERO ? 0 : best.statistic();
        }
    }

    /**
     * A test.
     *
     * @param result with NaN degrees of freedom for a mixture
     * @param pError the Monte Carlo error of p
     */
    public record Outcome(TestResult result, ChiBarWeights law, double pError) {}

    private final Quantities quantities;
    private final boolean byRatio;
    private final int[] involved;
    private final List<Case> cases = new ArrayList<>();

    Restrictions(Quantities quantities, boolean byRatio, Function<List<LinearConstraint>, Best> search) {
        this.quantities = quantities;
        this.byRatio = byRatio;
        involved = quantities.involved();
        for (List<LinearConstraint> constraints : quantities.cases()) {
            Best best = search.apply(constraints);
            List<LinearConstraint> counted = new ArrayList<>(quantities.independent(
                    constraints.stream().filter(Constraints::isEquality).toList()));
            constraints.stream().filter(each -> !Constraints.isEquality(each)).forEach(counted::add);
            cases.add(new Case(
                    constraints,
                    best,
                    Dense.select(best.estimates().toArray(), involved),
                    counted.stream().map(this::onInvolved).toList()));
        }
    }

    private LinearConstraint onInvolved(LinearConstraint whole) {
        return new LinearConstraint(
                Vector.of(Dense.select(whole.coefficients().toArray(), involved)),
                whole.relation(),
                whole.bound(),
                whole.label());
    }

    /** Whether the statistic is a ratio of the fit's own likelihood. Otherwise it is Wald's. */
    public boolean isByRatio() {
        return byRatio;
    }

    /** The correlations under the hypothesis, in pair order. */
    public Vector rho() {
        return Vector.generate(
                quantities.fit().studies().pairCount(),
                ConeTest.best(cases).best().estimates()::get);
    }

    /** How far the log-likelihood falls under the hypothesis. */
    public double drop() {
        return ConeTest.best(cases).statistic() / 2;
    }

    public boolean hasInequalities() {
        return !cases.stream().flatMap(each -> each.whole().stream()).allMatch(Constraints::isEquality);
    }

    /** The inequalities that hold with no slack. */
    public List<String> binding() {
        Case best = ConeTest.best(cases);
        return best.constraints().stream()
                .filter(each -> !Constraints.isEquality(each) && each.slack(best.point()) < BINDING)
                .map(LinearConstraint::label)
                .distinct()
                .toList();
    }

    /** The seed serves the weights of more than three inequalities. */
    public Outcome test(long seed) {
        for (Case each : cases) {
            if (quantities.independent(each.whole()).isEmpty()) {
                throw new AnalysisException(
                        "there is nothing to test: the model of this fit already fixes "
                                + each.whole().get(0).label(),
                        "Test it on a fit that leaves it free.");
            }
        }
        ConeTest<Case> deciding = ConeTest.deciding(
                cases,
                () -> Optional.of(quantities.all().select(involved).vcov().toArray()),
                seed);
        List<Contrast> contrasts = quantities.contrasts(
                quantities.independent(deciding.restricted().whole()));
        WaldDistribution component = byRatio
                ? WaldDistribution.CHI_SQUARE
                : quantities.all().uncertainty().distribution(contrasts);
        if (Double.isNaN(component.df())) {
            throw WaldInference.tooFewClusters(contrasts.size());
        }
        double statistic = ConeTest.best(cases).statistic();
        double df = deciding.law().df();
        TestResult result = new TestResult(
                Double.isNaN(df) ? statistic : component.statistic(statistic, (int) df),
                df,
                component.df(),
                deciding.law().tail(deciding.restricted().statistic(), component));
        return new Outcome(
                result,
                deciding.law(),
                deciding.law().tailError(deciding.restricted().statistic()));
    }
}
