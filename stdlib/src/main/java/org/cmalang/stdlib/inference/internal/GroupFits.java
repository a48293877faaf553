package org.cmalang.stdlib.inference.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.design.internal.Replication;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** One model, fitted apart in each group of studies. */
public record GroupFits(Groups groups, List<FittedModel> fits, List<String> warnings) {
    public static GroupFits of(Model model, StudySet studies, String attribute) {
        Groups split = Groups.toCompare(studies, attribute);
        List<Groups.Group> groups = split.all();
        List<FittedModel> fits = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Groups.Group group : groups) {
            Execution.report("groups", fits.size(), groups.size());
            StudySet own = group.of(studies);
            String prefix = "in group " + group.label() + ", ";
            Model usable = Replication.exists(own) ? model : model.withCommonEffect();
            if (!usable.description().equals(model.description())) {
                warnings.add(
                        prefix
                                + "no correlation is reported twice, so its fit has a common effect and its intervals are too short");
            }
            try {
                FittedModel fit = usable.fit(own);
                fits.add(fit);
                Stream.concat(fit.warnings().stream(), fit.seWarnings().stream())
                        .filter(warning -> !studies.coverage().warnings().contains(warning))
                        .forEach(warning -> warnings.add(prefix + warning));
            } catch (AnalysisException fault) {
                throw new AnalysisException(
                        prefix + fault.problem(),
                        fault.remedy(),
                        fault.position().orElse(null));
            }
        }
        model.clusterAttribute()
                .filter(cluster -> groups.stream()
                                .mapToInt(group -> Groups.of(group.of(studies), cluster)
                                        .all()
                                        .size())
                                .sum()
                        > Groups.of(studies, cluster).all().size())
                .ifPresent(cluster -> warnings.add(
                        "some clusters have studies in several groups, which the test between groups takes as independent;"
                                + " " + Setting.MODERATORS.with("factor(" + attribute + ")") + " allows for that"));
        return new GroupFits(split, fits, warnings);
    }

    public List<String> labels() {
        return groups.all().stream().map(Groups.Group::label).toList();
    }

    /**
     * Wald's test that some estimates are the same in all the groups that have them. The statistic is on the chi-square
     * scale. Where the groups' variances have degrees of freedom, its p-value is that of Johansen (1980), which for one
     * estimate is close to Welch's.
     */
    public TestResult equality(Function<FittedModel, Parameters> of, int[] some) {
        List<double[][]> precisions = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        List<Double> dfs = new ArrayList<>();
        double[][] total = Dense.filled(some.length, 0);
        double[] sum = new double[some.length];
        for (FittedModel fit : fits) {
            Parameters own = of.apply(fit).select(some);
            double[] scaled =
                    IntStream.range(0, some.length).mapToDouble(own::scaled).toArray();
            Optional<Cholesky> factor = Cholesky.of(
                    own.scaledCovariance(IntStream.range(0, some.length).toArray()));
            if (factor.isPresent()) {
                values.add(scaled);
                precisions.add(factor.get().inverse());
                dfs.add(DoubleStream.of(own.df().toArray()).min().orElseThrow());
                Dense.addMultiple(1, precisions.get(precisions.size() - 1), total);
                Dense.addMultiple(1, factor.get().solve(scaled), sum);
            } else if (some.length > 1) {
                return TestResult.NONE;
            }
        }
        if (values.size() < 2) {
            return TestResult.NONE;
        }
        double[][] pooled = Cholesky.of(total).orElseThrow().inverse();
        double[] mean = Dense.multiply(pooled, sum);
        double statistic = 0;
        double noise = 0;
        for (int g = 0; g < values.size(); g++) {
            double[] deviation = Dense.step(values.get(g), -1, mean);
            statistic += Dense.dot(deviation, Dense.multiply(precisions.get(g), deviation));
            double[][] rest = Dense.identity(some.length);
            Dense.addMultiple(-1, Dense.multiply(pooled, precisions.get(g)), rest);
            noise += (trace(Dense.multiply(rest, rest)) + Math.pow(trace(rest), 2)) / (2 * dfs.get(g));
        }
        int df = some.length * (values.size() - 1);
        double p = Distributions.fTail(
                statistic / (df + 2 * noise - 6 * noise / (df + 2)), df, df * (df + 2) / (3 * noise));
        return TestResult.chiSquare(statistic, df, p);
    }

    private static double trace(double[][] square) {
        return IntStream.range(0, square.length).mapToDouble(i -> square[i][i]).sum();
    }
}
