package org.cmalang.interpreter.command.fit;

import java.util.Comparator;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/** Sentences about any fit. */
public final class FitWords {
    private FitWords() {}

    static OptionalInt clusters(FittedModel fit) {
        return fit.model().clusterAttribute().stream()
                .mapToInt(attribute -> Groups.of(fit.studies(), attribute).all().size())
                .findFirst();
    }

    /** Adds the number of clusters, if the fit has any, and says that their subjects may be counted twice. */
    public static Basis withClusters(Basis basis, FittedModel fit) {
        fit.model().clusterAttribute().ifPresent(attribute -> {
            Groups groups = Groups.of(fit.studies(), attribute);
            basis.and(Words.grouped(groups.all().size()) + " clusters by " + attribute
                    + (groups.all().size() == fit.studies().size()
                            ? ""
                            : ", so k and N may count a sample more than once (N = "
                                    + Words.grouped(groups.leastSubjects(fit.studies()))
                                    + " with only the largest of each cluster)"));
        });
        return basis;
    }

    /** "k = 12, N = 1,040", or "k = 12 in 5 clusters, N at least 610". */
    private static String sample(FittedModel fit) {
        StudySet studies = fit.studies();
        return "k = " + Words.grouped(studies.size())
                + fit.model()
                        .clusterAttribute()
                        .map(attribute -> Groups.of(studies, attribute))
                        .filter(groups -> groups.all().size() < studies.size())
                        .map(groups -> " in " + Words.grouped(groups.all().size()) + " clusters, N at least "
                                + Words.grouped(groups.leastSubjects(studies)))
                        .orElse(", N = " + Words.grouped(studies.totalN()));
    }

    /** "τ² (z scale)" or "τ²". */
    public static String tau2Heading(Heterogeneity varying) {
        return varying.scale() == Parameters.Scale.FISHER_Z ? "τ² (z scale)" : "τ²";
    }

    /** "χ² = 9.40, df = 9, p = .401", or "F = 2.10, df = 2 and 11.3, p = .168". */
    public static String test(TestResult test) {
        return (test.isF() ? "F = " : "χ² = ")
                + Cell.estimate(test.statistic(), 2).text() + ", df = "
                + Cell.df(test.df()).text()
                + (test.isF() ? " and " + Cell.df(test.denominatorDf()).text() : "") + ", " + p(test);
    }

    /** "χ²(9) = 9.40, p = .401", as a paper writes it. */
    public static String inPaper(TestResult test) {
        return (test.isF() ? "F(" : "χ²(") + Cell.df(test.df()).text()
                + (test.isF() ? ", " + Cell.df(test.denominatorDf()).text() : "") + ") = "
                + Cell.estimate(test.statistic(), 2).text() + ", " + p(test);
    }

    /** A p-value that allows for estimated errors is not the tail of its χ², and a reader who checks must be told. */
    private static String p(TestResult test) {
        boolean corrected = !test.isF()
                && test.df() > 0
                && test.statistic() >= 0
                && Math.abs(test.p() - Distributions.chiSquareTail(test.statistic(), test.df())) > 1e-6;
        return (corrected ? "corrected " : "") + Sentences.p(test.p());
    }

    /** "95% CI [.09, .21]". */
    public static String interval(double level, double lower, double upper) {
        return Words.percent(level) + " CI " + range(lower, upper);
    }

    /** "[.09, .21]", with the two decimals of a paper. */
    static String range(double lower, double upper) {
        return Cell.interval(Cell.correlation(lower, 2), Cell.correlation(upper, 2))
                .text();
    }

    /** Adds what a paper's Results section says of the pooled correlations. */
    static void addFindings(Result.Builder result, FittedModel fit, double level, Intervals limits) {
        Parameters implied = fit.implied();
        int[] reported = fit.studies().coverage().reportedPairs();
        Comparator<Integer> bySize = Comparator.comparingDouble(implied::estimate);
        int least = IntStream.of(reported).boxed().min(bySize).orElseThrow();
        int most = IntStream.of(reported).boxed().max(bySize).orElseThrow();
        IntFunction<String> estimate = pair -> "r = "
                + Cell.correlation(implied.estimate(pair), 2).text() + ", "
                + interval(level, limits.lower().get(pair), limits.upper().get(pair));
        String opening = (fit.heterogeneity().isPresent() ? "Under random effects" : "Under a common effect")
                + (fit.attenuation().isPresent() ? " and corrected for artefacts" : "")
                + (fit.moderation().isPresent() ? ", at the means of the moderators" : "") + ", the pooled ";
        String sample = " (" + sample(fit) + ").";
        if (reported.length > 1) {
            result.finding(opening + "correlations ranged from " + estimate.apply(least) + " for "
                    + implied.names().get(least) + " to " + estimate.apply(most) + " for "
                    + implied.names().get(most) + sample);
            return;
        }
        result.finding(opening + "correlation was " + estimate.apply(most) + ", "
                + Sentences.p(implied.p().get(most)) + sample);
        fit.heterogeneity().ifPresent(varying -> {
            double tau2 = varying.tau2().get(most);
            Interval prediction = varying.prediction(implied, most, level);
            result.finding("The variance between studies was τ² = "
                    + Cell.number(tau2, 2).text()
                    + (varying.scale() == Parameters.Scale.FISHER_Z ? " on Fisher's z scale" : "") + ", I² = "
                    + Cell.percent(varying.i2(most, tau2), 0).text() + ", and the " + Words.percent(level)
                    + " prediction interval was "
                    + range(prediction.lower(), prediction.upper()) + ".");
        });
    }

    /** Adds the sentence of a methods paragraph on robust errors, if the fit has them. */
    public static void addRobustMethod(Result.Builder result, FittedModel fit) {
        if (fit.implied().isRobust()) {
            result.method(
                    "Robust standard errors came from a bias-reduced sandwich estimator, with Satterthwaite's degrees of freedom (Tipton, 2015)."
                            + fit.model()
                                    .clusterAttribute()
                                    .map(attribute -> " Its clusters were the studies with the same " + attribute + ".")
                                    .orElse(""),
                    References.TIPTON);
        }
    }
}
