package org.cmalang.stdlib.inference.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.linear.internal.SemiDefinite;
import org.cmalang.stdlib.linear.internal.SymmetricEigen;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Contrasts;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/**
 * Fits of the same studies by the same likelihood, side by side.
 *
 * @param restricted whether the likelihood is the restricted one, as it is where a fit is by REML
 * @param tests for each fit, its test against the one before it; NaN where neither is nested in the other
 */
public record Comparison(List<Criterion> criteria, boolean restricted, List<TestResult> tests, List<String> notes) {
    public static Comparison of(List<FittedModel> fits) {
        List<Criterion> criteria = new ArrayList<>();
        for (FittedModel fit : fits) {
            Criterion criterion = fit.criterion()
                    .orElseThrow(() -> new AnalysisException(
                            "this fit has no likelihood to compare: "
                                    + fit.model().description(),
                            "Compare fits of " + Setting.MLE + ", " + Setting.SEM + " or " + Setting.POOL.with("gls")
                                    + ", or of " + Setting.POOL.with("fisher") + " on one correlation with "
                                    + Setting.TAU.with("ml") + " or reml."));
            criteria.add(criterion);
            requireSameData(fits.get(0), criteria.get(0), fit, criterion);
        }
        boolean restricted =
                criteria.stream().anyMatch(criterion -> criterion.variances().byReml());
        if (restricted && fits.stream().map(Comparison::terms).distinct().count() > 1) {
            throw new AnalysisException(
                    "fits by REML with different moderators have likelihoods that cannot be compared",
                    "Make them with " + Setting.TAU.with("ml") + ".");
        }
        if (restricted
                && criteria.stream()
                        .map(Criterion::variances)
                        .anyMatch(each -> each.parameters() > 0 && !each.byReml())) {
            throw new AnalysisException(
                    "a fit by REML cannot be compared with one by " + Setting.TAU.with("ml"),
                    "Make all of them with the same " + Setting.TAU + ".");
        }
        Comparison comparison =
                new Comparison(criteria, restricted, new ArrayList<>(List.of(TestResult.NONE)), new ArrayList<>());
        for (int i = 1; i < fits.size(); i++) {
            int larger = criteria.get(i).parameters() >= criteria.get(i - 1).parameters() ? i : i - 1;
            int smaller = 2 * i - 1 - larger;
            comparison.tests.add(
                    comparison.test(fits.get(smaller), criteria.get(smaller), fits.get(larger), criteria.get(larger)));
        }
        return comparison;
    }

    private static void requireSameData(FittedModel one, Criterion first, FittedModel other, Criterion second) {
        if (!reports(one.studies()).equals(reports(other.studies()))) {
            throw new AnalysisException(
                    "the fits are of different studies or variables, so their likelihoods cannot be compared",
                    "Make them on the same selection. A structural model leaves out the variables that it does not name.");
        }
        if (!first.likelihood().equals(second.likelihood())) {
            throw new AnalysisException(
                    "one fit maximises " + first.likelihood() + " and another " + second.likelihood()
                            + ", which cannot be compared",
                    "Make them by the same method.");
        }
    }

    private static List<List<Object>> reports(StudySet studies) {
        return studies.studies().stream()
                .map(study -> List.<Object>of(study.name(), study.n(), study.variables(), study.r()))
                .toList();
    }

    private static Set<String> terms(FittedModel fit) {
        return Set.copyOf(fit.moderation().map(Moderation::terms).orElse(List.of()));
    }

    public double loglik(int fit) {
        return restricted
                ? criteria.get(fit).restrictedLoglik()
                : criteria.get(fit).loglik();
    }

    private TestResult test(FittedModel smaller, Criterion few, FittedModel larger, Criterion many) {
        int means = many.meanParameters() - few.meanParameters();
        int variances = many.variances().parameters() - few.variances().parameters();
        if (means + variances == 0 || means < 0 || variances < 0 || !isNested(smaller, few, larger, many)) {
            return TestResult.NONE;
        }
        double statistic = Math.max(0, few.aic(restricted) - many.aic(restricted) + 2 * (means + variances));
        double p = Distributions.chiSquareTail(statistic, means + variances);
        if (variances == 1) {
            // A variance of 0 lies on the boundary, which gives an equal mixture of two chi-squares.
            p = statistic < 1e-9 ? 1 : (p + (means == 0 ? 0 : Distributions.chiSquareTail(statistic, means))) / 2;
        } else if (variances > 1) {
            notes.add("Variances of 0 lie on a boundary, so the p-value errs on the large side.");
        } else if (larger.implied().isRobust()) {
            p = Contrasts.ratioP(larger.implied().uncertainty(), difference(smaller, larger, means), statistic, means);
            notes.add("The p-value allows for the robust errors.");
        }
        return TestResult.chiSquare(statistic, means + variances, p);
    }

    private static boolean isNested(FittedModel smaller, Criterion few, FittedModel larger, Criterion many) {
        boolean sameAttenuation = IntStream.range(0, smaller.studies().size())
                .allMatch(k -> smaller.attenuation()
                        .map(each -> each.apply(k))
                        .equals(larger.attenuation().map(each -> each.apply(k))));
        return sameAttenuation
                && !few.bounded()
                && !many.bounded()
                && many.variances().kinds().containsAll(few.variances().kinds())
                && terms(larger).containsAll(terms(smaller))
                && many.contains().test(smaller);
    }

    /** The contrasts of the larger fit that the smaller one fixes: its further slopes, and directions of its matrix. */
    private static List<Contrast> difference(FittedModel smaller, FittedModel larger, int df) {
        List<Contrast> contrasts = new ArrayList<>();
        List<String> shared =
                smaller.moderation().map(own -> own.coefficients().names()).orElse(List.of());
        larger.moderation().map(Moderation::coefficients).ifPresent(slopes -> {
            List<String> names = slopes.names();
            IntStream.range(0, names.size())
                    .filter(i -> !shared.contains(names.get(i)) && !names.get(i).endsWith("intercept"))
                    .forEach(i -> contrasts.add(slopes.contrast(i)));
        });
        if (contrasts.size() < df) {
            int[] reported = larger.studies().coverage().reportedPairs();
            Parameters wide = larger.implied().modelBased().select(reported);
            SemiDefinite metric = new SemiDefinite(wide.vcov().toArray());
            double[][] axes = Dense.identity(reported.length);
            Arrays.setAll(axes, i -> metric.whiten(axes[i]));
            double[][] whitening = Dense.transpose(axes);
            SymmetricEigen left = new SymmetricEigen(Dense.congruent(
                    whitening,
                    smaller.implied().modelBased().select(reported).vcov().toArray()));
            for (int i = whitening.length - 1; i >= 0 && contrasts.size() < df; i--) {
                contrasts.add(wide.contrast(Contrast.of(left.vector(i)).ofRows(whitening)));
            }
        }
        return contrasts;
    }
}
