package org.cmalang.interpreter.command;

import java.util.List;

/** {@code response ~ predictor + predictor}, by the names of variables. */
public record Formula(String response, List<String> predictors) {
    public Formula {
        predictors = List.copyOf(predictors);
    }
}
