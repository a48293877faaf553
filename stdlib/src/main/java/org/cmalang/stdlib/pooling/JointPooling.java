package org.cmalang.stdlib.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.mixed.internal.CorrelatedRows;
import org.cmalang.stdlib.mixed.internal.IndependentRows;
import org.cmalang.stdlib.mixed.internal.LeastSquares;
import org.cmalang.stdlib.mixed.internal.RowBlock;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Lazy;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** Pools all the correlations together, by generalised least squares. */
final class JointPooling implements PoolingFit {
    private static final int MAX_DIAGONAL_VARIABLES = 40;
    private static final int MAX_UNSTRUCTURED_VARIABLES = 14;
    private static final int MAX_COEFFICIENTS = 2000;

    /** The model's errors are too small if a sandwich has more than this multiple of their variance, and significantly so. */
    private static final double TOO_SURE = 1.5;

    private final Pooling method;
    private final StudySet set;
    private final List<IndependentRows> margins;
    private final CorrelatedRows model;
    private final Optional<double[]> variances;
    private final LeastSquares fit;
    private final Uncertainty uncertainty;
    private final Lazy<JointPooling> unmoderated;

    JointPooling(Pooling method, StudySet set) {
        this.method = method;
        this.set = set;
        Design design = Design.forEveryPair(method.moderators(), set);
        requireSize(design);
        List<RowBlock> blocks = StudyBlocks.of(method, set, design);
        margins = margins(blocks, design);
        boolean diagonal = method.between() == Pooling.Between.DIAGONAL;
        model = new CorrelatedRows(
                blocks, diagonal ? CorrelatedRows.Between.DIAGONAL : CorrelatedRows.Between.UNSTRUCTURED, margins);
        variances = method.varianceMethod().map(model::estimate);
        fit = variances.map(model::at).orElseGet(model::common);
        int[] clusters = Groups.numbers(set, method.errors().cluster());
        uncertainty = method.errors().robust() ? fit.sandwich(k -> clusters[k], set.size()) : fit.uncertainty();
        unmoderated = new Lazy<>(() -> new JointPooling(method.unmoderated(), set));
    }

    private void requireSize(Design design) {
        boolean diagonal = method.between() == Pooling.Between.DIAGONAL;
        int limit = diagonal ? MAX_DIAGONAL_VARIABLES : MAX_UNSTRUCTURED_VARIABLES;
        if (method.tau().isPresent() && set.variableCount() > limit) {
            throw new AnalysisException(
                    "gls with " + (diagonal ? "random effects" : Setting.BETWEEN.with("unstructured")) + " takes up to "
                            + limit + " variables, not " + set.variableCount(),
                    "Keep fewer with " + Setting.VARIABLE_SELECTION + ", or use "
                            + (diagonal ? Setting.RANDOM_MLE + "." : Setting.BETWEEN.with("diagonal") + "."));
        }
        if (design.columns() > 1 && design.columns() * set.pairCount() > MAX_COEFFICIENTS) {
            throw new AnalysisException(
                    "the moderators of " + set.pairCount() + " correlations have more than " + MAX_COEFFICIENTS
                            + " coefficients",
                    "Use fewer moderators or variables, or " + Setting.POOL.with("fisher") + ".");
        }
    }

    /** Each reported correlation alone, with the sampling variances of the joint fit. */
    private List<IndependentRows> margins(List<RowBlock> blocks, Design design) {
        Coverage coverage = set.coverage();
        int[] reported = coverage.reportedPairs();
        double[][] y = new double[reported.length][];
        Arrays.setAll(y, a -> new double[coverage.studies(reported[a])]);
        double[][] v = Dense.copy(y);
        int[][] studies = new int[reported.length][];
        Arrays.setAll(studies, a -> new int[y[a].length]);
        int[] filled = new int[reported.length];
        for (RowBlock block : blocks) {
            for (int i = 0; i < block.size(); i++) {
                int a = block.outcomes()[i];
                studies[a][filled[a]] = block.sources()[i];
                y[a][filled[a]] = block.y()[i];
                v[a][filled[a]++] = block.v()[i][i];
            }
        }
        return IntStream.range(0, reported.length)
                .mapToObj(a -> new IndependentRows(y[a], v[a], design.select(studies[a])))
                .toList();
    }

    @Override
    public List<IndependentRows> margins() {
        return margins;
    }

    @Override
    public double[] beta() {
        return fit.beta();
    }

    @Override
    public Uncertainty uncertainty() {
        return uncertainty;
    }

    @Override
    public QTest q() {
        return QTest.of(model.common());
    }

    @Override
    public double tau2(int reported) {
        return variances.map(all -> model.tau2(reported, all)).orElse(Double.NaN);
    }

    @Override
    public double totalTau2(int reported) {
        return variances.isEmpty() ? Double.NaN : unmoderated.get().tau2(reported);
    }

    @Override
    public Optional<LeastSquares> whole() {
        return Optional.of(fit);
    }

    @Override
    public int varianceParameters() {
        int varying = (int) IntStream.range(0, margins.size())
                .filter(a -> !Double.isNaN(tau2(a)))
                .count();
        return method.between() == Pooling.Between.DIAGONAL ? varying : Pairs.count(varying + 1);
    }

    /** The covariances of the true correlations, if they are unstructured. */
    Optional<Matrix> between() {
        if (method.between() != Pooling.Between.UNSTRUCTURED) {
            return Optional.empty();
        }
        int[] reported = set.coverage().reportedPairs();
        double[][] all = Dense.filled(set.pairCount(), Double.NaN);
        double[] cells = variances.orElseThrow();
        for (int cell = 0; cell < cells.length; cell++) {
            all[reported[cell / reported.length]][reported[cell % reported.length]] = cells[cell];
        }
        return Optional.of(Matrix.of(all));
    }

    @Override
    public List<String> warnings() {
        if (variances.isEmpty() || uncertainty.isRobust()) {
            return List.of();
        }
        if (method.between() == Pooling.Between.UNSTRUCTURED) {
            return q().df() >= varianceParameters()
                    ? List.of()
                    : List.of(Setting.BETWEEN.with("unstructured")
                            + " has more parameters than the studies have degrees of freedom, so they are poorly determined; prefer "
                            + Setting.BETWEEN.with("diagonal"));
        }
        double ratio = CorrelatedRows.robustVarianceRatio(fit);
        double df = (set.size() - 1.0) * Math.min(margins.size(), 3);
        return ratio > TOO_SURE && Distributions.chiSquareTail(ratio * df, df) < 0.05
                ? List.of("robust standard errors are about " + Words.significant(Math.sqrt(ratio), 2)
                        + " times these, so the true correlations of a study probably vary together, which a variance for each cannot show;"
                        + " add " + Setting.ERRORS.with("robust") + ", or use " + Setting.RANDOM_MLE)
                : List.of();
    }
}
