package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.mixed.internal.ClusteredRows;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** Pools a correlation at a time, each from the studies that report it. */
final class MarginalPooling implements PoolingFit {
    private final Pooling method;
    private final StudySet set;
    private final int[] clusters;
    private final List<PairFit> fits = new ArrayList<>();
    private final List<IndependentRows> margins;
    private final Uncertainty uncertainty;

    MarginalPooling(Pooling method, StudySet set) {
        this.method = method;
        this.set = set;
        if (method.estimator() == Estimator.FISHER) {
            Reports.requireN(set, 4, "Fisher's z");
        } else if (method.estimator() == Estimator.OLKIN_PRATT) {
            Reports.requireN(set, OlkinPratt.LEAST_N, "the Olkin-Pratt estimate");
        }
        clusters = Groups.numbers(set, method.errors().cluster());
        Reports[] all = Reports.byPair(set, method.factors(set));
        List<String> labels = set.pairLabels();
        for (int pair = 0; pair < all.length; pair++) {
            Execution.checkpoint();
            if (all[pair].count() > 0) {
                String among = all.length == 1 ? "" : " of " + labels.get(pair);
                List<Study> reporting =
                        Arrays.stream(all[pair].studies).mapToObj(set::study).toList();
                fits.add(new PairFit(
                        method, all[pair], Design.of(method.moderators(), reporting, among), clusters, among));
            }
        }
        margins = fits.stream().map(pair -> pair.rows).toList();
        uncertainty = new SeparateErrors(set, fits, method.errors(), method.isKnappHartung());
    }

    PairFit pair(int reported) {
        return fits.get(reported);
    }

    @Override
    public List<IndependentRows> margins() {
        return margins;
    }

    @Override
    public double[] beta() {
        return fits.stream()
                .flatMapToDouble(pair -> DoubleStream.of(pair.fit.beta()))
                .toArray();
    }

    @Override
    public Uncertainty uncertainty() {
        return uncertainty;
    }

    @Override
    public QTest q(int reported) {
        return QTest.of(fits.get(reported).model.common());
    }

    @Override
    public QTest q() {
        List<QTest> each = IntStream.range(0, fits.size()).mapToObj(this::q).toList();
        return new QTest(
                each.stream().mapToDouble(QTest::statistic).sum(),
                each.stream().mapToInt(QTest::df).sum());
    }

    @Override
    public double tau2(int reported) {
        return fits.get(reported).tau2();
    }

    @Override
    public double totalTau2(int reported) {
        Reports reports = fits.get(reported).reports;
        return new PairFit(method.unmoderated(), reports, new Design(reports.count()), clusters, "").tau2();
    }

    @Override
    public Interval tau2Interval(int reported, double level) {
        PairFit pair = fits.get(reported);
        return pair.model instanceof ClusteredRows levels
                ? levels.interval(pair.variances, method.varianceMethod().orElseThrow(), level)
                : pair.rows.interval(level);
    }

    /** Several correlations of one sample are not independent, so the product of their likelihoods is none. */
    @Override
    public Optional<LeastSquares> whole() {
        return fits.size() == 1 && !method.estimator().weighsBySize() ? Optional.of(fits.get(0).fit) : Optional.empty();
    }

    @Override
    public int varianceParameters() {
        return (int) fits.stream()
                .flatMapToDouble(pair -> DoubleStream.of(pair.variances))
                .filter(Double::isFinite)
                .count();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        String inseparable = named(pair ->
                pair.variances.length == 2 && Double.isNaN(pair.variances[1]) && !Double.isNaN(pair.variances[0]));
        if (!inseparable.isEmpty()) {
            warnings.add(
                    "the variances within and between clusters cannot be told apart for " + inseparable
                            + ", since no cluster has two studies or there are too few clusters, so the model has two levels there");
        }
        String narrow = named(pair -> method.tau().equals(Optional.of(Pooling.Tau.HS)) && pair.tau2() == 0);
        if (!narrow.isEmpty()) {
            warnings.add(
                    "the studies of " + narrow
                            + " vary less than sampling error would make them, so an interval from their variance may be too short");
        }
        return warnings;
    }

    private String named(Predicate<PairFit> chosen) {
        int[] reported = set.coverage().reportedPairs();
        List<String> labels = set.pairCount() == 1 ? List.of("the correlation") : set.pairLabels();
        return Words.list(IntStream.range(0, reported.length)
                .filter(a -> chosen.test(fits.get(a)))
                .mapToObj(a -> labels.get(reported[a]))
                .toList());
    }
}
