package org.cmalang.interpreter.command.hypothesis;

import java.util.OptionalInt;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommonOptions;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.order.Volume;
import org.cmalang.stdlib.text.internal.Words;

/** {@code volume p=4 where columns_decrease}. */
public final class VolumeCommand implements Command {
    private static final Option<Integer> DRAWS = Option.of(
            "draws",
            Types.integer(Volume.MIN_DRAWS, Volume.MAX_DRAWS),
            "the draws at each stage; by default as many as take a few seconds");

    @Override
    public Declaration declaration() {
        return Declaration.of("volume", Topic.SIMULATION, "Measures how much room a hypothesis leaves.")
                .details(
                        "Without a hypothesis there is a closed form. With one, the constraints close in on a uniform sample in stages, which also measures shares far too small for any draw to hit.")
                .options(MatrixSpace.P, DRAWS, CommonOptions.SEED, MatrixSpace.WHERE)
                .field(
                        "fraction, error",
                        "the share of the cube [-1,1]^m that is positive definite and satisfies the hypothesis, and its standard error")
                .field(
                        "log_fraction",
                        "its natural logarithm, which also exists where the fraction is too small for a double")
                .field(
                        "share, share_error",
                        "the same as a share of all correlation matrices: the hypothesis's probability under a uniform prior")
                .field("method", "how it was found")
                .example("volume p=4", "volume p=3 where columns_decrease and positive");
    }

    @Override
    public void check(Invocation call) {
        if (!call.has(MatrixSpace.WHERE)) {
            call.refuse("without where, since the volume then has a closed form", DRAWS, CommonOptions.SEED);
        }
    }

    @Override
    public Result run(Invocation call) {
        MatrixSpace space = MatrixSpace.of(call);
        int seed = call.get(CommonOptions.SEED);
        OptionalInt draws = call.has(DRAWS) ? OptionalInt.of(call.get(DRAWS)) : OptionalInt.empty();
        Volume volume = Volume.of(space.variables(), space.hypothesis(), draws, seed);
        call.warn(volume.warnings());
        if (Double.isNaN(volume.fraction())) {
            call.warn("the fraction is too small for a double, so it is NA; log_fraction is "
                    + Cell.estimate(volume.logFraction()).text());
        }
        Table.Builder table = Table.of("Share of", "Volume", "Error")
                .row("The cube", Cell.number(volume.fraction()), Cell.number(volume.error(), 2));
        if (space.isRestricted()) {
            table.row("All correlation matrices", Cell.number(volume.share()), Cell.number(volume.shareError(), 2));
        }
        return Result.of("volume")
                .field("fraction", volume.fraction())
                .field("error", volume.error())
                .field("log_fraction", volume.logFraction())
                .field("share", volume.share())
                .field("share_error", volume.shareError())
                .field("method", volume.draws() == 0 ? "closed form" : "multilevel splitting")
                .title("Volume of the " + space.inWords())
                .show(table)
                .note(
                        volume.draws() > 0
                                ? "Multilevel splitting with " + Words.grouped(volume.draws())
                                        + " draws at each stage; seed " + seed + "."
                                : volume.share() == 0 ? "An equality leaves no volume." : "Closed form.")
                .build();
    }
}
