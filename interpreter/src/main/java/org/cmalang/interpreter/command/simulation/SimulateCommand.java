package org.cmalang.interpreter.command.simulation;

import static org.cmalang.stdlib.simulation.Contender.FISHER;
import static org.cmalang.stdlib.simulation.Contender.GIBBS;
import static org.cmalang.stdlib.simulation.Contender.GLS;
import static org.cmalang.stdlib.simulation.Contender.HUNTER_SCHMIDT;
import static org.cmalang.stdlib.simulation.Contender.JAWA;
import static org.cmalang.stdlib.simulation.Contender.MAWA;
import static org.cmalang.stdlib.simulation.Contender.MLE;
import static org.cmalang.stdlib.simulation.Contender.NORMAL;
import static org.cmalang.stdlib.simulation.Contender.PAVA;
import static org.cmalang.stdlib.simulation.Contender.SAMPLE;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.likelihood.HypothesisWords;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.order.RandomSearch;
import org.cmalang.stdlib.simulation.Contender;
import org.cmalang.stdlib.simulation.Performance;
import org.cmalang.stdlib.simulation.Simulation;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** {@code simulate rho=[.7,.6,.4] n=[10,10,15] reps=10000}. */
public final class SimulateCommand implements Command {
    private static final Option<CorrelationMatrix> RHO =
            Option.of("rho", Types.CORRELATIONS, "the true correlations").required();
    private static final Option<List<Integer>> N = Option.of(
                    "n",
                    Types.NUMBERS.map("whole numbers up to " + Words.grouped(Study.MAX_N), SimulateCommand::sizes),
                    "the sample size of each study")
            .required();
    private static final Option<Integer> REPS = Option.of(
                    "reps", Types.integer(2, Simulation.MAX_REPS), "the number of replications")
            .withDefault(1000);
    private static final Option<List<Contender>> ESTIMATORS = Option.of(
                    "estimators", Types.listOf(Types.choice(Contender.values())), "those to compare")
            .withoutDefault();
    private static final Option<Simulation.Interval> INTERVAL = Option.of(
            "interval",
            Types.choice(Simulation.Interval.values()),
            "the interval of mle and normal: Wald's on Fisher's z scale, Wald's, the profile's, or that with Bartlett's correction");
    private static final Option<Double> NU = Option.of(
            "nu",
            Types.POSITIVE,
            "lets each study's true matrix be inverse Wishart around rho, with these degrees of freedom");
    private static final Option<Vector> TAU = Option.of(
            "tau",
            Types.NUMBERS,
            "lets Fisher's z of each true correlation be normal between studies, with this standard deviation or one for each");
    private static final Option<Double> UNREPORTED =
            Option.of("unreported", Types.NUMBER, "the chance that a study does not report a correlation");
    private static final Option<Double> SKEW = Option.of(
            "skew",
            Types.NUMBER,
            "makes the subjects' values from independent gamma variates with this skewness; 2 is exponential");
    private static final Option<Hypothesis> HYPOTHESIS = Option.of(
            "hypothesis", Types.HYPOTHESIS, "what each estimator tests in each replication, at 1 less the level");
    private static final Option<Integer> DRAWS = Option.of(
                    "draws", Types.integer(1, RandomSearch.MAX_DRAWS), "the draws of each search by gibbs")
            .withDefault(RandomSearch.DEFAULT_DRAWS);
    private static final Option<Hypothesis> WHERE =
            Option.where("the hypothesis that mle, normal, pava and gibbs obey");

    @Override
    public Declaration declaration() {
        return Declaration.of("simulate", Topic.SIMULATION, "Compares estimators on studies drawn from a known matrix.")
                .details(
                        "By default these are mle, normal, mawa, jawa, gls, fisher and hunter_schmidt; with where, they are mle, normal, pava and sample. sample is the sample matrix, or the N-weighted mean of several. mle_free and normal_free ignore the hypothesis.")
                .details(
                        "With nu= or tau=, they are mle and the estimators with random effects. mle_random is mle effects=random, and mle_random_model"
                                + " adds se=model. gls_random and fisher_random are those of pool, and their names with _robust add se=robust.")
                .details(
                        "All estimators see the same data. The fields up to failed are records keyed by estimator, as in mse.mle.")
                .options(
                        RHO,
                        N,
                        NU,
                        TAU,
                        UNREPORTED,
                        SKEW,
                        HYPOTHESIS,
                        REPS,
                        CommonOptions.SEED,
                        ESTIMATORS,
                        CommonOptions.LEVEL,
                        INTERVAL,
                        DRAWS,
                        WHERE)
                .field("mse, mcse", "the mean squared error summed over the correlations, and its Monte Carlo error")
                .field("mse_difference, mse_difference_mcse", "its excess over that of the first estimator")
                .field("bias, bias_mcse", "the mean error of each correlation")
                .field(
                        "relative_error, relative_error_mcse",
                        "the mean absolute error over the true value; NA where that is 0")
                .field(
                        "coverage, coverage_mcse",
                        "the share of intervals that hold the true value; NA for pava and gibbs")
                .field(
                        "rejected, rejected_mcse",
                        "with hypothesis=, the share of tests that reject it: their size if it is true, else their power")
                .field("invalid", "replications whose estimate was not positive definite")
                .field("failed", "replications that gave no estimate, and are not in the other figures")
                .field("reps, seed, level", "as given")
                .basisFields()
                .example("simulate rho=[.7,.6,.4] n=[10,10,15] reps=200 estimators=[mle,fisher,jawa]");
    }

    @Override
    public void check(Invocation call) {
        if (call.has(NU)) {
            call.refuse("together with nu=", TAU);
        }
        List<Contender> estimators = estimators(call);
        if (!estimators.contains(GIBBS)) {
            call.refuse("without the estimator gibbs", DRAWS);
        }
        if (estimators.stream().noneMatch(Contender::isMaximumLikelihood)) {
            call.refuse("without the estimators mle and normal", INTERVAL);
        }
        if (List.of(PAVA, GIBBS).containsAll(estimators)) {
            call.refuse("to pava and gibbs, which have no intervals", CommonOptions.LEVEL);
        }
    }

    @Override
    public Result run(Invocation call) {
        CorrelationMatrix rho = call.get(RHO);
        List<String> known = call.session().studies().variables();
        Simulation design = Simulation.of(known.size() == rho.size() ? known : List.of(), rho, call.get(N))
                .where(call.find(WHERE).orElse(Hypothesis.UNRESTRICTED))
                .level(call.get(CommonOptions.LEVEL))
                .interval(call.get(INTERVAL))
                .draws(call.get(DRAWS));
        design = apply(call, design, NU, Simulation::nu);
        design = apply(call, design, TAU, Simulation::tau);
        design = apply(call, design, UNREPORTED, Simulation::unreported);
        design = apply(call, design, SKEW, Simulation::skew);
        design = apply(call, design, HYPOTHESIS, Simulation::test);
        call.warn(design.warnings());
        Optional<String> tested = tested(call, design);
        if (!call.blaming(WHERE, design::isHypothesisTrue)) {
            call.warn("rho does not satisfy the hypothesis, so the estimators that obey it are biased");
        }
        int reps = call.get(REPS);
        int seed = call.get(CommonOptions.SEED);
        List<Performance> performances = design.run(estimators(call), reps, seed);
        for (Performance one : performances) {
            one.firstFailure()
                    .ifPresent(problem -> call.warn(one.estimator().label() + " failed in "
                            + Words.grouped(one.failed()) + " of " + Words.grouped(reps)
                            + " replications, which its figures leave out; the first time, " + problem));
        }
        return new SimulationReport(design, performances, data(call), tested).result(reps, seed);
    }

    private static <T> Simulation apply(
            Invocation call, Simulation design, Option<T> option, BiFunction<Simulation, T, Simulation> setter) {
        return call.has(option) ? call.blaming(option, () -> setter.apply(design, call.get(option))) : design;
    }

    /** The caption of the table of tests. */
    private static Optional<String> tested(Invocation call, Simulation design) {
        return call.find(HYPOTHESIS)
                .map(hypothesis -> (call.blaming(HYPOTHESIS, () -> design.isTrue(hypothesis)) ? "Size" : "Power")
                        + " of the test of " + HypothesisWords.brief(hypothesis) + " at "
                        + Words.percent(1 - design.level()));
    }

    /** "normal data, ν = 30 between studies". */
    private static String data(Invocation call) {
        return call.find(SKEW)
                        .filter(skew -> skew > 0)
                        .map(skew -> "data of skewness " + Words.number(skew))
                        .orElse("normal data")
                + call.find(NU)
                        .map(nu -> ", ν = " + Words.number(nu) + " between studies")
                        .orElse("")
                + (call.has(TAU) ? ", a normal Fisher's z between studies" : "")
                + call.find(UNREPORTED)
                        .map(share -> ", " + Cell.percent(share, 0).text() + " of the correlations unreported")
                        .orElse("");
    }

    private static List<Contender> estimators(Invocation call) {
        if (!call.has(ESTIMATORS) && !call.has(WHERE) && (call.has(NU) || call.has(TAU))) {
            return List.of(
                    Contender.MLE_RANDOM,
                    Contender.MLE_RANDOM_MODEL,
                    Contender.GLS_RANDOM,
                    Contender.GLS_RANDOM_ROBUST,
                    Contender.FISHER_RANDOM,
                    Contender.FISHER_RANDOM_ROBUST,
                    MLE);
        }
        return call.find(ESTIMATORS)
                .orElse(
                        call.has(WHERE)
                                ? List.of(MLE, NORMAL, PAVA, SAMPLE)
                                : List.of(MLE, NORMAL, MAWA, JAWA, GLS, FISHER, HUNTER_SCHMIDT));
    }

    private static @Nullable List<Integer> sizes(Vector numbers) {
        double[] sizes = numbers.toArray();
        boolean whole = DoubleStream.of(sizes).allMatch(n -> n == Math.rint(n) && n > 0 && n <= Study.MAX_N);
        return whole ? DoubleStream.of(sizes).mapToObj(n -> (int) n).toList() : null;
    }
}
