package org.cmalang.stdlib.randomeffects.internal;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.design.internal.Replication;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.internal.Maximiser;
import org.cmalang.stdlib.fit.internal.Maximum;
import org.cmalang.stdlib.fit.internal.ReportedSurface;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.fit.internal.StudyObjective;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.ProfileLimit;
import org.cmalang.stdlib.structure.internal.ModeratedStructure;
import org.cmalang.stdlib.structure.internal.StructuredLikelihood;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/**
 * The spread of a {@link Mixing} distribution that maximises the profile likelihood of a free matrix.
 *
 * <p>As REML does in a linear model, the criterion may subtract half of log |X'WX| for each correlation, which allows for
 * the means that are estimated (Cox and Reid, 1987).
 */
public final class SpreadEstimate {
    /** The search for the spread needs the correlations to 1e-7 only. */
    private static final double LOOSENESS = 1e3;

    private final Mixing mixing;
    private final StudySet studies;
    private final SamplingModel sampling;
    private final Optional<ModeratedStructure> moderated;
    private final Design design;
    private final boolean restricted;

    /** How many correlations each set of studies reports. */
    private final Map<BitSet, Integer> reporters = new LinkedHashMap<>();

    /** The next term of Laplace's method does not move the maximum, so the search does without it. */
    private final StudyObjective searched;

    private final StudyObjective accurate;
    private final SpreadSearch search;
    private final double spread;
    private final double[] estimate;
    private final double height;
    private Optional<double[]> last;

    /**
     * Searches for the spread.
     *
     * @param start with moderators, their coefficients; without, perhaps the reported correlations
     * @param near the spread of all but the same studies, if it is known
     */
    public SpreadEstimate(
            Mixing mixing,
            StudySet studies,
            SamplingModel sampling,
            Optional<ModeratedStructure> moderated,
            boolean restricted,
            Optional<double[]> start,
            Optional<Double> near) {
        Replication.require(studies, "a random-effects model");
        this.mixing = mixing;
        this.studies = studies;
        this.sampling = sampling.with(mixing.at(1));
        this.moderated = moderated;
        this.restricted = restricted;
        design = moderated.map(ModeratedStructure::design).orElseGet(() -> new Design(studies.size()));
        countReporters();
        searched = objective(this.sampling.with(Integration.COARSE));
        accurate = mixing == Mixing.WISHART ? objective(this.sampling) : searched;
        last = start;
        search = new SpreadSearch(mixing, studies, this::criterion);
        spread = near.isPresent() ? search.near(near.get()) : search.highest();
        height = search.at(spread);
        if (last.isEmpty() || !(height > -1e100)) {
            throw new AnalysisException(
                    "the search for the variance between studies did not converge, so there is no estimate",
                    moderated.isPresent()
                            ? "The moderators may drive a study's matrix to the edge of the positive definite ones. Use fewer, or look for an extreme value of one."
                            : "Look for a study that is nearly singular or very unlike the others.");
        }
        estimate = last.get();
    }

    private void countReporters() {
        BitSet[] byPair =
                Stream.generate(BitSet::new).limit(studies.pairCount()).toArray(BitSet[]::new);
        for (int k = 0; k < studies.size(); k++) {
            double[] r = studies.correlations(k);
            for (int pair = 0; pair < r.length; pair++) {
                byPair[pair].set(k, !Double.isNaN(r[pair]));
            }
        }
        Stream.of(byPair).filter(some -> !some.isEmpty()).forEach(some -> reporters.merge(some, 1, Integer::sum));
    }

    private StudyObjective objective(SamplingModel model) {
        return moderated.isPresent()
                ? new StructuredLikelihood(studies, model, moderated.get())
                : new ReportedSurface(studies, model);
    }

    private double criterion(double at) {
        Stream.of(searched, accurate)
                .forEach(each -> ((MixedTerms) each.surface().terms()).setSpread(at));
        Optional<double[]> found = maximise();
        if (found.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        last = found;
        return accurate.value(found.get()) - (restricted ? logInformation(at) / 2 : 0);
    }

    private Optional<double[]> maximise() {
        if (searched instanceof ReportedSurface free) {
            Maximum maximum = Maximiser.free(studies, free, last, LOOSENESS);
            return maximum.converged() ? Optional.of(maximum.point()) : Optional.empty();
        }
        Ascent ascent = new Ascent(searched, List.of(), last.orElseThrow()).climb(1e-11);
        return ascent.converged() ? Optional.of(ascent.point()) : Optional.empty();
    }

    private double logInformation(double at) {
        double sum = 0;
        for (Map.Entry<BitSet, Integer> some : reporters.entrySet()) {
            double[] weights = new double[studies.size()];
            some.getKey().stream()
                    .forEach(k -> weights[k] = 1 / (1.0 / (studies.study(k).n() - 1) + at * at));
            sum += some.getValue()
                    * Cholesky.of(design.crossProducts(weights)).orElseThrow().logDeterminant();
        }
        return sum;
    }

    /** Exactly 0 on its boundary. */
    public double spread() {
        return spread;
    }

    /** The coefficients or the reported correlations at that spread. */
    public double[] estimate() {
        return estimate.clone();
    }

    /** The sampling model of a fit that restricts the matrix. Under REML the spread is held, so that misfit cannot raise it. */
    public SamplingModel sampling() {
        return sampling.with(restricted ? mixing.at(spread) : mixing.maximisedFrom(spread));
    }

    /** The profile interval of the spread. */
    synchronized Interval interval(double level) {
        double df = (double) studies.coverage().reportedCorrelations();
        double se = Math.hypot(spread, search.finest()) / Math.sqrt(df);
        Supplier<DoubleUnaryOperator> drops = () -> {
            last = Optional.of(estimate);
            return at -> height - search.at(at);
        };
        return ProfileLimit.interval(drops, spread, se, new Interval(0, mixing.largestSpread()), level, 1e-9);
    }

    /** The ratio test against a common effect. It takes half a chi-square tail, since 0 lies on the boundary. */
    synchronized TestResult test() {
        last = Optional.of(estimate);
        double statistic = spread == 0 ? 0 : 2 * (height - search.at(0));
        return statistic > 1e100
                ? TestResult.NONE
                : TestResult.chiSquare(statistic, 1, spread == 0 ? 1 : Distributions.chiSquareTail(statistic, 1) / 2);
    }

    /** The variation between studies in a fit whose terms ended with these variances. */
    public Heterogeneity heterogeneity(double[] variances) {
        double own = variances.length == 0 ? 0 : variances[0];
        boolean same = Math.abs(own - spread) <= 1e-3 * Math.max(spread, search.finest());
        return new MixedHeterogeneity(
                mixing, studies, same ? spread : own, same ? Optional.of(this) : Optional.empty());
    }

    public List<String> warnings() {
        return spread < mixing.largestSpread()
                ? List.of()
                : List.of(
                        "the studies differ so much that nu is held at its lower limit, 1; check for correlations with a reversed sign");
    }
}
