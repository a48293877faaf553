package org.cmalang.interpreter.command.figure;

import static org.cmalang.interpreter.command.figure.PlotOptions.DPI;
import static org.cmalang.interpreter.command.figure.PlotOptions.FILE;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.FileTypes;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.text.internal.Words;

/** {@code plot forest file="forest.svg"}. */
public final class PlotCommand implements Command {
    private static final Option<PlotKind> FIGURE = Option.of(
                    "figure",
                    Types.choice(PlotKind.ALL.stream().map(PlotKind::word).toList(), PlotKind.ALL),
                    "what to draw")
            .required();

    /** Those that apply to some figures only. */
    private static final List<Option<?>> SPECIAL = PlotKind.ALL.stream()
            .<Option<?>>flatMap(kind -> kind.options().stream())
            .distinct()
            .toList();

    @Override
    public Declaration declaration() {
        return Declaration.of("plot", Topic.OUTPUT, "Draws a figure, to an SVG, PDF or PNG file or in the terminal.")
                .details(
                        "likelihood, loglik and strip show each study and their combination; forest, funnel and bubble, the studies' estimates; summary, the pooled ones; "
                                + "region, contour and surface, the joint likelihood of several correlations; domain, the possible matrices of three variables; "
                                + "matrix, a heat map; model, a path diagram; posterior, the densities of equicorrelation. A later report shows every figure, with or without file=.")
                .argument(FIGURE)
                .optionsByChoice(FIGURE, PlotKind::options)
                .argument(CommonOptions.LEVEL)
                .options(Stream.concat(
                                Stream.of(FILE, DPI),
                                SPECIAL.stream().filter(option -> !option.equals(CommonOptions.LEVEL)))
                        .toArray(Option<?>[]::new))
                .field("figure, file, caption", "what was drawn, where to (NA without file=), and a caption for it")
                .field("levels, cutoff, error", "region: each level's drop in log-likelihood, and its standard error")
                .field("bias, bias_se, statistic, df, p", "funnel: Egger's test for each panel, on the z scale")
                .field("filled", "funnel with filled=true: the number of studies that are added to each panel")
                .example(
                        "study A r=.35 n=127",
                        "study B r=.61 n=40",
                        "plot forest",
                        "plot likelihood spline=true file=\"likelihood.svg\"");
    }

    @Override
    public void check(Invocation call) {
        PlotKind kind = call.get(FIGURE);
        for (Option<?> option : SPECIAL) {
            if (call.has(option) && !kind.options().contains(option)) {
                List<String> fitting = PlotKind.ALL.stream()
                        .filter(other -> other.options().contains(option))
                        .map(PlotKind::word)
                        .toList();
                throw call.error(
                        option,
                        option.name() + " does not apply to plot " + kind.word(),
                        "Leave it out. It applies to plot " + Words.list(fitting) + ".");
            }
        }
        if (call.find(FILE).filter(file -> FileTypes.endsIn(file, ".png")).isEmpty()) {
            call.refuse("without a PNG file", DPI);
        }
    }

    @Override
    public Result run(Invocation call) {
        PlotKind kind = call.get(FIGURE);
        Result.Builder result = Result.of("plot").field("figure", kind.word());

        Figure figure = kind.drawing().apply(call, result);
        call.warn(figure.warnings());
        Optional<Path> file = call.find(FILE);
        if (file.isPresent()) {
            write(call, figure, file.get());
            result.field("file", file.get().toString())
                    .show(new Display.Picture(figure, null))
                    .show(new Display.Status("Wrote " + FileFaults.name(file.get()) + "."));
        } else {
            String hint =
                    "The terminal cannot show this figure. Add file=\"" + kind.word() + ".svg\", or write a report.";
            result.field("file", Double.NaN)
                    .show(new Display.Picture(figure, figure.terminal().orElse(hint)));
        }
        return result.field("caption", figure.caption()).note(figure.caption()).build();
    }

    private static void write(Invocation call, Figure figure, Path file) {
        call.warn(call.blaming(FILE, () -> {
            if (FileTypes.endsIn(file, ".png")) {
                return figure.writePng(file, call.get(DPI));
            }
            if (FileTypes.endsIn(file, ".pdf")) {
                return figure.writePdf(file);
            }
            figure.writeSvg(file);
            return List.<String>of();
        }));
    }
}
