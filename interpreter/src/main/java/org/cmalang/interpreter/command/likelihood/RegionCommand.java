package org.cmalang.interpreter.command.likelihood;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.command.fit.FitOption;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.density.internal.TermFamily;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.io.internal.CsvWriter;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.region.Intervals;
import org.cmalang.stdlib.region.Region;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** {@code region 95%}: the highest likelihood region of Song (2011). */
public final class RegionCommand implements Command {
    private static final Option<Region.Kind> KIND = Option.of(
            "kind",
            Types.choice(Region.Kind.values()),
            "mass holds the level's share of the likelihood's integral; ratio takes the chi-square cutoff");
    private static final Option<Path> FILE =
            Option.of("file", Types.PATH, "a CSV file for points of the region, with their likelihood");
    private static final Option<Integer> POINTS = Option.of(
                    "points", Types.integer(10, 1_000_000), "how many points are tried for file=")
            .withDefault(8000);

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "region",
                        Topic.LIKELIHOOD,
                        "Finds the joint region of the matrices whose likelihood is highest.")
                .details(
                        "The region holds every matrix whose log-likelihood is within a cutoff of the maximum. Its extents hold for all correlations at once, so they are wider than those of interval.")
                .details(
                        "Without from=, the likelihood is the exact one of a common effect. A fit that has no likelihood of its own"
                                + " correlations, such as one of pool or one with robust errors, gives the region of Wald's test.")
                .argument(CommonOptions.LEVEL.describedAs("the level of the region"))
                .options(FitOption.FROM, KIND, LikelihoodOptions.LIKELIHOOD, FILE, POINTS, CommonOptions.SEED)
                .field("level, kind", "as asked")
                .field(
                        "cutoff, error",
                        "the drop in log-likelihood from the maximum to the region's edge, and its numerical error")
                .field("rho", "the maximum, in pair order")
                .field("lower, upper", "the region's extent along each correlation")
                .field(
                        "volume, log_volume, volume_error",
                        "its volume (NA where a double cannot hold it), the logarithm, and the relative error")
                .basisFields()
                .example("study A r=[.46,.31,.19] n=103", "region 95%");
    }

    @Override
    public void check(Invocation call) {
        FitOption.refuseBeside(call, LikelihoodOptions.LIKELIHOOD);
        Optional<Path> file = call.find(FILE);
        if (file.isEmpty()) {
            call.refuse("without file=", POINTS);
        } else if (!file.get().toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw call.error(
                    FILE, "region writes its points as CSV", "End the name in .csv. For a picture, use plot region.");
        }
    }

    @Override
    public Result run(Invocation call) {
        FittedModel source = LikelihoodOptions.givenOrCommonEffect(call);
        Fit fit =
                call.blaming(FitOption.FROM, () -> Inference.of(source).jointLikelihood(call.get(CommonOptions.LEVEL)));
        boolean approximate = !fit.likelihood().isExact()
                && !fit.likelihood().sampling().family().equals(TermFamily.COMMON);
        StudySet studies = fit.likelihood().studies();
        Region.Kind kind = call.get(KIND);
        int seed = call.get(CommonOptions.SEED);
        Region region = Region.of(fit, call.get(CommonOptions.LEVEL), kind, seed);
        Intervals extents = region.extents();

        call.warn(region.warnings());
        String name = Words.percent(region.level())
                + (kind == Region.Kind.MASS ? " highest likelihood region" : " likelihood ratio region");
        Result.Builder result = Result.of("region")
                .title(name)
                .field("level", region.level())
                .field("kind", Types.word(kind))
                .field("cutoff", region.cutoff())
                .field("error", region.error())
                .field("rho", fit.rho().pairs())
                .field("lower", extents.lower())
                .field("upper", extents.upper())
                .field("volume", region.volume())
                .field("log_volume", region.logVolume())
                .field("volume_error", region.volumeError())
                .show(Estimates.of(studies.variables())
                        .rho("Estimate", fit.rho().pairs())
                        .interval("Extent", extents.lower(), extents.upper()))
                .note("The log-likelihood lies within "
                        + Cell.estimate(region.cutoff()).text() + " of its maximum. " + size(region));
        if (call.has(FILE)) {
            List<Region.Point> points = region.points(call.get(POINTS));
            write(call, studies, points);
            result.note("Wrote " + Words.count(points.size(), "point", "points") + " to "
                    + FileFaults.name(call.get(FILE)) + ".");
        }
        if (approximate) {
            result.note(
                    "The likelihood is the normal one of the fit's estimates and their errors, so this is the region of Wald's test.");
        }
        Basis basis = FitOption.basis(source).error(region.error());
        return result.basis(studies.coverage().reportedPairs().length > 1 ? basis.seed(seed) : basis)
                .method(
                        "The " + name
                                + (kind == Region.Kind.MASS
                                        ? " holds that share of the integral of "
                                        : " takes the chi-square cutoff on ")
                                + (approximate
                                        ? "the normal likelihood of the estimates, in place of the exact one of Song (2011)"
                                        : LikelihoodWords.inFull(
                                                fit.likelihood().isExact()))
                                + ".",
                        References.SONG)
                .build();
    }

    private static String size(Region region) {
        String volume = Double.isNaN(region.volume())
                ? "exp(" + Cell.estimate(region.logVolume(), 2).text() + ")"
                : Cell.number(region.volume(), 3).text();
        return "Volume " + volume
                + (region.volumeError() < 0.005
                        ? "."
                        : " ± " + Cell.percent(region.volumeError()).text() + ".");
    }

    private static void write(Invocation call, StudySet studies, List<Region.Point> points) {
        List<String> headings = new ArrayList<>();
        for (Pairs.Pair pair : Pairs.all(studies.variableCount())) {
            headings.add("rho_" + studies.variables().get(pair.first()) + "_"
                    + studies.variables().get(pair.second()));
        }
        Collections.addAll(headings, "loglik", "likelihood");
        CsvWriter.write(call.get(FILE), csv -> {
            csv.row(headings);
            for (Region.Point point : points) {
                for (double rho : point.rho().pairs().toArray()) {
                    csv.number(rho);
                }
                csv.number(point.loglik()).number(point.likelihood()).endRow();
            }
        });
    }
}
