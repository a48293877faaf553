package org.cmalang.interpreter.command;

import java.util.List;
import java.util.Objects;
import org.cmalang.interpreter.value.Descriptions;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.hypothesis.Term;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** Says why a value does not suit an option. */
final class Mismatch {
    private Mismatch() {}

    static AnalysisException of(Option<?> option, Object value) {
        Type<?> type = option.type();
        List<String> words = type.choices().isEmpty() ? null : Types.NAMES.read(value);
        for (String word : words == null ? List.<String>of() : words) {
            if (!type.choices().contains(word)) {
                return new AnalysisException(
                        word + " is not a choice for " + option.name(),
                        Habits.ofOption(option.name(), word)
                                        .map(advice -> advice + " ")
                                        .orElseGet(() -> Spelling.suggestion(word, type.choices()))
                                + "The choices are " + String.join(", ", type.choices()) + ".");
            }
        }
        if (type.form() == Type.Form.VALUES) {
            for (Object item : Objects.requireNonNullElse(Values.asElements(value), List.of())) {
                if (type.read(item) == null) {
                    return mismatch(option, item);
                }
            }
        }
        return mismatch(option, value);
    }

    private static AnalysisException mismatch(Option<?> option, Object value) {
        Type<?> type = option.type();
        String subject = option.isClause() ? "what follows " + option.name() : option.name();
        return new AnalysisException(
                subject + " must be " + type.description() + ", not " + Descriptions.of(value), remedy(option, value));
    }

    private static String remedy(Option<?> option, Object value) {
        if (option.type().equals(Types.LEVEL) && value instanceof Double level && level > 1 && level < 100) {
            return "Did you mean " + Words.number(level) + "%?";
        }
        if (option.type().equals(Types.MODEL) && value instanceof String) {
            return "Write it between model { and }, without quotes.";
        }
        if (value instanceof Term) {
            return "Compare it with something, as in " + value + " == 0.";
        }
        return "It is " + option.description() + ".";
    }
}
