package org.cmalang.stdlib.equicorrelation;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.text.internal.Words;

/**
 * An equicorrelation for each group, with one variance for all: the posterior (4.2). Given the variance the groups are
 * independent, so each marginal is a double integral and the cost is linear in their number.
 */
public final class CommonVariance {
    /** Each marginal must integrate to 1 this closely. Rounding alone comes near it only with samples of billions. */
    private static final double LOST_MASS = 1e-3;

    /** Of two groups' variances. */
    private static final double WIDEST_RATIO = 1e12;

    private final List<Group> groups;
    private final List<GivenVariance> likelihoods;
    private final List<Posterior> marginals;

    /** Each group's T at its posterior mean. */
    private final double[] scatters;

    private final double totalScatter;
    private final double totalV;

    private CommonVariance(List<Group> groups) {
        this.groups = List.copyOf(groups);
        likelihoods = groups.stream().map(GivenVariance::new).toList();
        VarianceLattice lattice = new VarianceLattice(likelihoods);
        double[] points = lattice.points();
        double[] logWeights = lattice.logWeights();
        Posterior[] each = new Posterior[groups.size()];
        scatters = new double[each.length];
        Execution.forEach("marginal posteriors", each.length, i -> {
            GivenVariance group = likelihoods.get(i);
            each[i] = marginal(group, points, logWeights);
            scatters[i] = group.scatter(group.logit.x(each[i].mean()));
        });
        marginals = List.of(each);
        totalScatter = Arrays.stream(scatters).sum();
        totalV = likelihoods.stream().mapToDouble(group -> group.v).sum();
    }

    public static CommonVariance of(List<Group> groups) {
        Group.requireSome(groups);
        List<String> lacking = groups.stream()
                .filter(group -> !group.hasVariance())
                .map(group -> group.sample().name())
                .toList();
        if (!lacking.isEmpty()) {
            throw new AnalysisException(
                    "a common variance needs standard deviations, and there are none for "
                            + (lacking.size() == 1 ? "study " : "studies ") + Words.list(lacking),
                    "Give each study " + Setting.STUDY_WITH_VARIANCES + "; or use " + Setting.COMMON_RHO + ".");
        }
        requireOneScale(groups);
        return new CommonVariance(groups);
    }

    private static void requireOneScale(List<Group> groups) {
        Group least = Collections.min(groups, Comparator.comparingDouble(Group::sampleVariance));
        Group most = Collections.max(groups, Comparator.comparingDouble(Group::sampleVariance));
        if (most.sampleVariance() > WIDEST_RATIO * least.sampleVariance()) {
            throw new AnalysisException(
                    "the standard deviations of study " + most.sample().name()
                            + " are over a million times those of study "
                            + least.sample().name() + ", so they share no variance",
                    "Give them in the same units, or use " + Setting.COMMON_RHO + ".");
        }
    }

    public List<Group> groups() {
        return groups;
    }

    /** The posterior of each group's equicorrelation. */
    public List<Posterior> marginals() {
        return marginals;
    }

    /** The joint posterior along one group's ρ, with the others at their means, scaled to an area of 1: his figure 2. */
    public Posterior crossSection(int index) {
        GivenVariance group = likelihoods.get(index);
        double others = Math.max(0, totalScatter - scatters[index]);
        double s = Math.log(totalScatter / totalV);
        return new Posterior(
                group.logit,
                x -> group.logShape(x) - totalV * Math.log((others + group.scatter(x)) / totalScatter),
                group.lowestPeak(s),
                group.highestPeak(s));
    }

    /** The mean of the groups' own estimates of the variance, (A.12). */
    public Moments variance() {
        Moments mean = new Moments(0, 0);
        for (Group group : groups) {
            mean = mean.combine(1, group.variance(), 1.0 / groups.size());
        }
        return mean;
    }

    /** An estimate of the numerical error of a probability, the largest over the groups. */
    public double error() {
        return marginals.stream()
                .mapToDouble(marginal -> Math.max(marginal.error(), Math.abs(marginal.logMass())))
                .max()
                .orElseThrow();
    }

    /** What a reader of the estimates must know. */
    public List<String> warnings() {
        List<String> split = IntStream.range(0, groups.size())
                .filter(i -> marginals.get(i).hasSeveralPeaks())
                .mapToObj(i -> groups.get(i).sample().name())
                .toList();
        return split.isEmpty()
                ? List.of()
                : List.of("the posterior of " + Words.list(split)
                        + " has more than one peak, as when a group's variance is far below the others'; see "
                        + Setting.PLOT.with("posterior"));
    }

    /** The mixture over the lattice of the group's posteriors given the variance. */
    private static Posterior marginal(GivenVariance group, double[] points, double[] logWeights) {
        double[] precisions = Arrays.stream(points).map(s -> Math.exp(-s)).toArray();
        double[] offsets = new double[points.length];
        DoubleStream.Builder peaks = DoubleStream.builder();
        for (int j = 0; j < points.length; j++) {
            GivenVariance.Integral integral = group.integral(points[j]);
            offsets[j] = logWeights[j] - integral.log();
            if (logWeights[j]
                    >= Math.max(logWeights[Math.max(0, j - 1)], logWeights[Math.min(points.length - 1, j + 1)])) {
                peaks.add(integral.peak());
            }
        }
        double largest = points[points.length - 1];
        Posterior marginal = new Posterior(
                group.logit,
                x -> group.logShape(x) + logSum(offsets, precisions, group.excessScatter(x)),
                group.lowestPeak(largest),
                group.highestPeak(largest),
                peaks.build().toArray());
        if (!(Math.abs(marginal.logMass()) < LOST_MASS)) {
            throw Mesh.notResolved();
        }
        return marginal;
    }

    /** log Σ exp(offset - precision * scatter). */
    private static double logSum(double[] offsets, double[] precisions, double scatter) {
        double top = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < offsets.length; j++) {
            top = Math.max(top, offsets[j] - precisions[j] * scatter);
        }
        double sum = 0;
        for (int j = 0; j < offsets.length; j++) {
            sum += Math.exp(offsets[j] - precisions[j] * scatter - top);
        }
        return top + Math.log(sum);
    }
}
