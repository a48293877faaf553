package org.cmalang.stdlib.equicorrelation;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.text.internal.Words;

/**
 * One equicorrelation for groups that may differ in variance and in p: the posterior (4.1) and (6.2), under a uniform
 * prior on ρ and 1/σ² on each variance.
 *
 * @param mle the maximum of the normal likelihood, which is the same function with weights N in place of N - 1
 */
public record CommonRho(List<Group> groups, Posterior posterior, double mle) {
    /** Where the search starts if an icc lies below the common range. No amount of data puts a peak further out. */
    private static final double LOWEST_X = -50;

    public CommonRho {
        groups = List.copyOf(groups);
    }

    public static CommonRho of(List<Group> groups) {
        Group.requireSome(groups);
        return new CommonRho(groups, posterior(groups, 1), posterior(groups, 0).mode());
    }

    /** What a reader of the estimate must know. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<String> outside = groups.stream()
                .filter(group -> group.icc() <= posterior.lowest())
                .map(group -> group.sample().name())
                .toList();
        if (!outside.isEmpty()) {
            warnings.add("the largest p keeps a common equicorrelation above " + Words.correlation(posterior.lowest())
                    + ", but the icc of " + Words.list(outside) + " is not");
        }
        if (posterior.hasSeveralPeaks()) {
            warnings.add("the posterior has more than one peak, so the groups may not share one equicorrelation; see "
                    + Setting.PLOT.with("posterior"));
        }
        return warnings;
    }

    private static Posterior posterior(List<Group> groups, int lost) {
        LogitScale logit =
                new LogitScale(groups.stream().mapToInt(Group::p).max().orElseThrow());
        double[] peaks = groups.stream()
                .mapToDouble(group -> Math.max(LOWEST_X, logit.x(group.icc())))
                .sorted()
                .toArray();
        return new Posterior(
                logit, x -> loglik(groups, lost, logit, x) + logit.logSlope(x), peaks[0], peaks[peaks.length - 1]);
    }

    /**
     * With q the ratio of the eigenvalues at ρ over their ratio at the icc, a group's factor is q^v2 / (1 + (p - 1)q)^(v1 + v2).
     * It is scaled to 1 at q = 1, so that large samples lose no digits near the peak.
     */
    private static double loglik(List<Group> groups, int lost, LogitScale logit, double x) {
        Execution.checkpoint();
        double belowOne = logit.belowOne(x);
        double aboveLowest = logit.belowOne(-x);
        double sum = 0;
        for (Group group : groups) {
            double others = group.p() - 1;
            double first = (logit.p() - group.p()) / (logit.p() - 1.0) + others * aboveLowest;
            double q = first * (1 - group.icc()) / (belowOne * (1 + others * group.icc()));
            sum += (group.sample().n() - lost)
                    / 2.0
                    * (others * Math.log(q) - group.p() * Math.log1p((q - 1) * others / group.p()));
        }
        return sum;
    }
}
