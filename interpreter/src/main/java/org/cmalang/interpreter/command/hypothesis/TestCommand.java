package org.cmalang.interpreter.command.hypothesis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.command.likelihood.HypothesisWords;
import org.cmalang.interpreter.command.likelihood.LikelihoodOptions;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.hypothesis.ClassicalTest;
import org.cmalang.stdlib.hypothesis.Hypothesis;

/** {@code test rho(1,3) == rho(2,3)}. */
public final class TestCommand implements Command {
    private static final String LR = "lr";
    private static final String ZOU = "zou";
    private static final String ALL = "all";

    static final Option<Hypothesis> HYPOTHESIS =
            Option.of("hypothesis", Types.HYPOTHESIS, "the hypothesis to test").required();
    static final Option<Double> LEVEL = CommonOptions.LEVEL.describedAs("the level of Zou's interval");
    private static final Option<String> METHOD = Option.of("method", Types.choice(methods()), "the test");

    private static String[] methods() {
        List<String> methods = new ArrayList<>(List.of(LR));
        for (ClassicalTest test : ClassicalTest.values()) {
            methods.add(test.label());
        }
        Collections.addAll(methods, ZOU, ALL);
        return methods.toArray(String[]::new);
    }

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "test", Topic.HYPOTHESES, "Tests a hypothesis about the correlations against no restriction.")
                .details(
                        "The likelihood ratio test takes any hypothesis and any number of studies. Its statistic is chi-square under equalities, and a mixture of chi-squares under inequalities. A small p speaks against the hypothesis, also where that is an order.")
                .details(
                        "The classical tests compare two correlations of one study, and zou gives an interval for their difference. With method=all, statistic, df and p are records keyed by method.")
                .details(
                        "Without from=, the studies have a common effect. With it, the test is a likelihood ratio for a fit of mle or a one-stage sem"
                                + " with se=model. Otherwise it is Wald's on the fit's own scale: chi-square, or F where the fit has degrees of freedom."
                                + " coef(a) names a labelled parameter.")
                .argument(HYPOTHESIS)
                .options(
                        FitOption.FROM,
                        METHOD,
                        LikelihoodOptions.LIKELIHOOD,
                        CommonOptions.BOOTSTRAP_REPS,
                        CommonOptions.SEED,
                        LEVEL)
                .field("statistic, df, p", "the test; df is NA for a z statistic and for a mixture")
                .field("denominator_df", "with from=, the second degrees of freedom of an F statistic; otherwise NA")
                .field("rho", "the estimate under the hypothesis; for a classical test, the study's correlations")
                .field("p_asymptotic, p_error", "p without the bootstrap, and the Monte Carlo error of p")
                .field("weights", "the weights of chi-square with 0, 1, 2, ... degrees of freedom")
                .field("binding, sd_ratio, region", "as in mle")
                .field(
                        "difference, lower, upper",
                        "the first correlation minus the second, and Zou's interval for that")
                .field("method, error", "the test's name, and the numerical error of a likelihood ratio statistic")
                .basisFields()
                .example(
                        "study A r=[.15,.55,.33] n=50",
                        "test rho(1,3) == rho(2,3)",
                        "test rho(1,3) == rho(2,3) method=all");
    }

    @Override
    public void check(Invocation call) {
        FitOption.refuseBeside(call, METHOD, LikelihoodOptions.LIKELIHOOD, LEVEL);
        if (call.has(FitOption.FROM)) {
            call.refuse("together with from=", CommonOptions.BOOTSTRAP_REPS);
        }
        String method = call.get(METHOD);
        if (!method.equals(LR) && !method.equals(ALL)) {
            call.refuse(
                    "to method=" + method,
                    LikelihoodOptions.LIKELIHOOD,
                    CommonOptions.BOOTSTRAP_REPS,
                    CommonOptions.SEED);
        }
        if (!method.equals(ZOU) && !method.equals(ALL)) {
            call.refuse("to method=" + method, LEVEL);
        }
    }

    @Override
    public Result run(Invocation call) {
        String method = call.get(METHOD);
        Result.Builder result = Result.of("test")
                .field("method", method)
                .title("Test of " + HypothesisWords.brief(call.get(HYPOTHESIS)));
        if (call.has(FitOption.FROM)) {
            return FitTestReport.write(call, result).build();
        }
        switch (method) {
            case LR -> new RatioTestReport(call).writeTo(result);
            case ZOU -> new ClassicalReport(call).writeZou(result);
            case ALL -> ClassicalReport.writeAll(call, result);
            default -> new ClassicalReport(call).write(ClassicalTest.valueOf(method.toUpperCase(Locale.ROOT)), result);
        }
        return result.build();
    }
}
