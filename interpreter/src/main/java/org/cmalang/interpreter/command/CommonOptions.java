package org.cmalang.interpreter.command;

import org.cmalang.stdlib.fit.ParametricBootstrap;

/** Options that mean the same in every command that has them. */
public final class CommonOptions {
    public static final Option<Double> LEVEL =
            Option.of("level", Types.LEVEL, "the level of the intervals").withDefault(0.95);

    public static final Option<Integer> SEED = Option.of(
                    "seed", Types.integer(0, Integer.MAX_VALUE), "the seed of the random numbers")
            .withDefault(1);

    public static final Option<Integer> BOOTSTRAP_REPS = Option.of(
            "reps",
            Types.integer(1, ParametricBootstrap.MAX_REPS),
            "replications of a bootstrap p-value, for small samples");

    private CommonOptions() {}
}
