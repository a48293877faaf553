package org.cmalang.interpreter.command.hypothesis;

import java.nio.file.Path;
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
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Estimates;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.internal.CsvWriter;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.order.UniformSample;
import org.cmalang.stdlib.text.internal.Words;

/** {@code sample p=4 draws=1000 where columns_decrease}. */
public final class SampleCommand implements Command {
    private static final Option<Integer> DRAWS = Option.of(
                    "draws", Types.integer(1, UniformSample.MAX_CELLS), "the number of matrices")
            .withDefault(1000);
    private static final Option<Path> FILE =
            Option.of("file", Types.PATH, "a CSV file for the matrices, one in each row");

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "sample",
                        Topic.SIMULATION,
                        "Draws correlation matrices uniformly from those that satisfy a hypothesis.")
                .details(
                        "Without a hypothesis the draws are independent. With one they come from a Gibbs sampler, so that neighbours are alike; mcse allows for that.")
                .options(MatrixSpace.P, DRAWS, CommonOptions.SEED, FILE, MatrixSpace.WHERE)
                .field("draws", "their number")
                .field("rho", "the matrices: a row for each, in pair order")
                .field(
                        "mean, sd, mcse",
                        "each correlation's mean and standard deviation, and the Monte Carlo error of the mean")
                .field("variables, method, seed", "the variables, and how the matrices were drawn")
                .example("sample p=4 draws=2000 where columns_decrease and positive");
    }

    @Override
    public Result run(Invocation call) {
        MatrixSpace space = MatrixSpace.of(call);
        int draws = call.get(DRAWS);
        int seed = call.get(CommonOptions.SEED);
        Optional<Path> file = call.find(FILE);
        if (file.isPresent() && !file.get().toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw call.error(FILE, "the matrices are written as CSV", "Give a name that ends in .csv.");
        }
        UniformSample sample = UniformSample.draw(space.variables(), space.hypothesis(), draws, seed);
        call.warn(sample.warnings());
        String method = sample.independent() ? "independent draws" : "Gibbs sampler";
        Result.Builder result = Result.of("sample")
                .field("draws", draws)
                .field("mean", sample.mean())
                .field("sd", sample.sd())
                .field("mcse", sample.mcse())
                .field("rho", sample.draws())
                .field("variables", space.variables())
                .field("method", method)
                .field("seed", seed)
                .title("Uniform " + space.inWords())
                .show(Estimates.of(space.variables())
                        .rho("Mean", sample.mean())
                        .rho("SD", sample.sd())
                        .column(
                                "MC error",
                                pair -> Cell.correlation(sample.mcse().get(pair), 4)))
                .note(Words.grouped(draws) + (draws == 1 ? " matrix; " : " matrices; ") + method + "; seed " + seed
                        + ".")
                .method("Correlation matrices were drawn from their uniform distribution (" + method + ").");
        if (file.isPresent()) {
            call.blaming(FILE, () -> result.note(write(sample.draws(), space.variables(), file.get())));
        }
        return result.build();
    }

    /** Returns the sentence that tells of it. */
    private static String write(Matrix draws, List<String> variables, Path file) {
        CsvWriter.write(file, csv -> {
            csv.row(Pairs.labels(variables));
            for (int draw = 0; draw < draws.rows(); draw++) {
                Execution.checkpoint();
                for (int pair = 0; pair < draws.columns(); pair++) {
                    csv.number(draws.get(draw, pair));
                }
                csv.endRow();
            }
        });
        return "Written to " + FileFaults.name(file) + ".";
    }
}
