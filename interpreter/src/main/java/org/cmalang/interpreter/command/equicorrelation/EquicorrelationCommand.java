package org.cmalang.interpreter.command.equicorrelation;

import static org.cmalang.interpreter.command.CommonOptions.LEVEL;

import java.util.List;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.equicorrelation.CommonRho;
import org.cmalang.stdlib.equicorrelation.CommonVariance;
import org.cmalang.stdlib.equicorrelation.Group;
import org.cmalang.stdlib.equicorrelation.Moments;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** {@code equicorrelation model=common_rho between=[.88, .97]}. */
public final class EquicorrelationCommand implements Command {
    private static final Option<String> MODEL = Option.of(
            "model",
            Types.choice("common_rho", "common_variance"),
            "what the groups share: their equicorrelation, or their variance");
    private static final Option<Interval> BETWEEN = Option.of(
            "between",
            Types.NUMBERS.map("two correlations, such as [.3, .5]", EquicorrelationCommand::range),
            "a range whose posterior probability is wanted");
    private static final Option<Group.Divisor> DIVISOR = Option.of(
            "divisor", Types.choice(Group.Divisor.values()), "the divisor of the variances behind sd= and cov=");

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "equicorrelation",
                        Topic.POOLING,
                        "Combines groups whose variables share one variance and one correlation.")
                .details(
                        "Each study is a group, given as cov=, as r= with or without sd=, or as icc= p= n=. Groups may differ "
                                + "in p. The posteriors are Viana's, with a uniform prior on each equicorrelation and 1/σ² on each variance. "
                                + "With common_rho there is one posterior and a variance for each group; with common_variance, the reverse.")
                .options(MODEL, LEVEL, BETWEEN, DIVISOR)
                .field("studies, icc", "the names of the groups and their sample equicorrelations")
                .field("rho, sd, mode", "the posterior means, standard deviations and modes")
                .field("lower, upper, level", "the equal-tailed intervals")
                .field("hdi_lower, hdi_upper", "the highest-density intervals")
                .field("probability", "of between=: a number, or with common_variance a vector")
                .field("mle", "the maximum likelihood estimate of the common equicorrelation; NA with common_variance")
                .field("variance, variance_sd", "the posterior means and standard deviations of the variances")
                .field("lambda1, lambda1_sd, lambda2, lambda2_sd", "the same for each group's two eigenvalues")
                .field(
                        "structure_statistic, structure_df, structure_p",
                        "the likelihood-ratio test of the structure, over the groups that give a matrix")
                .field("error", "the estimated numerical error of a posterior probability")
                .field("model, k, n", "the model, the number of groups and their total sample size")
                .example("study A icc=.42 p=2 n=30", "study B icc=.31 p=3 n=22", "equicorrelation between=[.3, .5]");
    }

    @Override
    public Result run(Invocation call) {
        Group.Divisor divisor = call.get(DIVISOR);
        List<Group> groups =
                call.samples().stream().map(sample -> Group.of(sample, divisor)).toList();
        Result.Builder result = Result.of("equicorrelation");
        PosteriorTable posteriors = new PosteriorTable(call.get(LEVEL), call.find(BETWEEN));
        GroupTables tables = new GroupTables(groups);
        double error = call.get(MODEL).equals("common_rho")
                ? commonRho(call, result, posteriors, tables)
                : commonVariance(call, result, posteriors, tables);
        long n = groups.stream().mapToLong(group -> group.sample().n()).sum();
        return result.field("error", error)
                .field("model", call.get(MODEL))
                .field("k", groups.size())
                .field("n", n)
                .note("Viana's posterior, with a uniform prior on ρ and 1/σ² on σ²; "
                        + Words.count(groups.size(), "group", "groups")
                        + ", N = " + Words.grouped(n)
                        + (divisor == Group.Divisor.N ? "; variances with divisor N" : "")
                        + "; numerical error " + Cell.number(error, 1).text() + ".")
                .method(
                        "Equicorrelations were estimated by Viana's combined Bayesian method, with a uniform prior on the "
                                + "correlation and 1/σ² on the variance, under a common "
                                + (call.get(MODEL).equals("common_rho") ? "equicorrelation." : "variance."),
                        References.VIANA)
                .build();
    }

    /** Returns the numerical error. */
    private static double commonRho(
            Invocation call, Result.Builder result, PosteriorTable posteriors, GroupTables tables) {
        if (tables.groups().stream().noneMatch(Group::hasVariance)) {
            call.refuse("where no study gives standard deviations", DIVISOR);
        }
        CommonRho fit = CommonRho.of(tables.groups());
        call.warn(fit.warnings());
        result.title("Common equicorrelation");
        posteriors.addCommon(result, fit.posterior(), fit.mle());
        tables.add(result, call);
        GroupTables.addFields(
                result, "variance", fit.groups().stream().map(Group::variance).toList());
        result.attach(fit);
        return fit.posterior().error();
    }

    private static double commonVariance(
            Invocation call, Result.Builder result, PosteriorTable posteriors, GroupTables tables) {
        CommonVariance fit = call.blaming(MODEL, () -> CommonVariance.of(tables.groups()));
        call.warn(fit.warnings());
        result.title("Equicorrelations under a common variance");
        posteriors.addEach(result, tables.names(), fit.marginals());
        Moments variance = fit.variance();
        result.note("Common variance " + Cell.number(variance.mean(), 3).text() + " (SD "
                + Cell.number(variance.sd(), 3).text() + "): the mean of the groups' own estimates.");
        tables.add(result, call);
        GroupTables.addFields(result, "variance", List.of(variance));
        result.attach(fit);
        return fit.error();
    }

    private static @Nullable Interval range(Vector ends) {
        if (ends.size() != 2) {
            return null;
        }
        if (!(-1 <= ends.get(0) && ends.get(0) < ends.get(1) && ends.get(1) <= 1)) {
            throw new AnalysisException(
                    "from " + Words.correlation(ends.get(0)) + " to " + Words.correlation(ends.get(1))
                            + " is no range of correlations",
                    "Give the lower end first, and keep both between -1 and 1.");
        }
        return new Interval(ends.get(0), ends.get(1));
    }
}
