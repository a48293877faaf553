package org.cmalang.stdlib.pooling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.bias.internal.BiasMethod;
import org.cmalang.stdlib.bias.internal.Reported;
import org.cmalang.stdlib.correction.internal.Correction;
import org.cmalang.stdlib.design.internal.Groups;
import org.cmalang.stdlib.heterogeneity.internal.Cumulative;
import org.cmalang.stdlib.heterogeneity.internal.Influence;
import org.cmalang.stdlib.inference.internal.GroupFits;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.study.MadeUpStudies;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** Every estimator and option gives numbers or a plain refusal. {@code -Dproblems=} sets how many problems are tried. */
class HarshProblemsTest {
    private static final int PROBLEMS = Integer.getInteger("problems", 40);
    private final List<String> faults = new ArrayList<>();

    private static List<Pooling> methods() {
        Pooling fisher = Pooling.by(Estimator.FISHER);
        Pooling gls = Pooling.by(Estimator.GLS);
        Pooling classical = Pooling.by(Estimator.HUNTER_SCHMIDT).randomEffects(Pooling.Tau.HS);
        Pooling levels = fisher.randomEffects(Pooling.Tau.REML).cluster("paper");
        Correction reliability = new Correction(true, false, false);
        List<Pooling> methods = new ArrayList<>(List.of(
                classical,
                classical.correct(new Correction(true, true, false)),
                classical
                        .correct(new Correction(true, true, true))
                        .cluster("paper")
                        .robust(),
                fisher.randomEffects(Pooling.Tau.DL).knappHartung().correct(reliability),
                fisher.randomEffects(Pooling.Tau.ML)
                        .moderators(List.of("age", "design", "age*design"))
                        .robust(),
                fisher.cluster("paper").within(.9),
                levels,
                levels.within(.6).robust(),
                levels.randomEffects(Pooling.Tau.ML).moderators(List.of("age", "design")),
                gls.randomEffects(Pooling.Tau.ML).onFisherZ().moderators(List.of("age")),
                gls.randomEffects(Pooling.Tau.REML)
                        .correct(reliability)
                        .cluster("paper")
                        .robust(),
                gls.randomEffects(Pooling.Tau.REML).at(Pooling.At.SAMPLE),
                gls.randomEffects(Pooling.Tau.ML).onFisherZ().between(Pooling.Between.UNSTRUCTURED)));
        Stream.of(Estimator.values())
                .forEach(estimator -> methods.add(Pooling.by(estimator).robust()));
        return methods;
    }

    @Test
    void everyMethodAnswersOrRefuses() {
        int answers = 0;
        for (int seed = 0; seed < PROBLEMS; seed++) {
            MadeUpStudies madeUp = new MadeUpStudies(seed);
            int p = 2 + seed % 3;
            int k = seed % 10 == 9 ? 70 : 2 + seed % 13;
            StudySet set = madeUp.described(seed % 4 == 0 ? madeUp.ordinary(p, k) : madeUp.extreme(p, k));
            for (Pooling method : methods()) {
                answers += attempt(seed + ", " + method.description(), () -> check(method.pool(set))) ? 1 : 0;
            }
            Pooling levels = Pooling.by(Estimator.FISHER)
                    .randomEffects(Pooling.Tau.REML)
                    .cluster("paper")
                    .robust();
            attempt(
                    seed + ", groups",
                    () -> GroupFits.of(levels, set, "design").equality(FittedModel::implied, new int[1]));
            if (k < 20) {
                attempt(seed + ", influence", () -> Influence.of(levels.pool(set)));
                attempt(seed + ", cumulative", () -> Cumulative.of(levels.pool(set), "age", false, .95));
            }
            for (BiasMethod method : BiasMethod.values()) {
                for (int sign : new int[] {1, -1}) {
                    attempt(
                            seed + ", " + method,
                            () -> check(method.apply(
                                    Reported.of(set, 0, "it"),
                                    sign,
                                    sign > 0
                                            ? Optional.empty()
                                            : Optional.of(Groups.clusters(set, Optional.of("paper"))))));
                }
            }
        }
        assertThat(faults).isEmpty();
        assertThat(answers).isGreaterThan(PROBLEMS * methods().size() / 2);
    }

    private boolean attempt(String what, Runnable work) {
        try {
            work.run();
            return true;
        } catch (AnalysisException refusal) {
            // Only the selection model can lack a maximum.
            if (refusal.problem().matches(".*(did not converge|carry the weight).*") && !what.endsWith("SELECTION")) {
                faults.add(what + ": " + refusal.problem());
            }
            return false;
        } catch (RuntimeException | AssertionError fault) {
            faults.add(what + ": " + fault + " at " + fault.getStackTrace()[0]);
            return false;
        }
    }

    private static void check(Pooled fit) {
        Matrix vcov = fit.vcov();
        for (int pair : fit.studies().coverage().reportedPairs()) {
            PooledCorrelation each = fit.correlations().get(pair);
            assertThat(each.se()).as("se").isFinite().isNotNegative();
            assertThat(each.rho()).as("rho").isFinite();
            assertThat(each.lower()).as("lower").isLessThanOrEqualTo(each.upper());
            assertThat(fit.implied().p().get(pair)).as("p").isBetween(0.0, 1.0);
            assertThat(vcov.get(fit.studies().coverage().reportedPairs()[0], pair))
                    .as("vcov")
                    .isFinite();
            if (fit.heterogeneity().isPresent() && each.q().df() > 0) {
                Interval limits = fit.heterogeneity().get().tau2Interval(pair, .95);
                assertThat(each.tau2()).as("tau2").isFinite().isNotNegative();
                assertThat(limits.lower()).as("its limits").isBetween(0.0, limits.upper());
                assertThat(each.i2()).as("i2").isBetween(0.0, 1.0);
            }
        }
        fit.regressions();
        fit.warnings();
        fit.criterion()
                .ifPresent(criterion ->
                        assertThat(criterion.restrictedLoglik()).as("loglik").isFinite());
    }

    private static void check(BiasMethod.Outcome outcome) {
        assertThat(outcome.p()).as("p").isBetween(0.0, 1.0);
        outcome.adjusted()
                .ifPresent(adjusted -> assertThat(adjusted.scaledSe(0)).as("se").isFinite());
    }
}
