package org.cmalang.interpreter.command;

import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.jspecify.annotations.Nullable;

/**
 * An argument, option or clause of a command, and the key by which the command reads it.
 *
 * @param description a phrase in lower case without a full stop
 * @param fallback the value when the script gives none
 */
public record Option<T>(
        String name,
        Type<T> type,
        String description,
        @Nullable T fallback,
        boolean isRequired) {
    /** Of a choice, the first is the default. Any other option has no value unless it is given. */
    public static <T> Option<T> of(String name, Type<T> type, String description) {
        return new Option<>(name, type, description, type.firstChoice(), false);
    }

    /** The clause {@code where H}. */
    public static Option<Hypothesis> where(String description) {
        return of("where", Types.HYPOTHESIS, description);
    }

    public Option<T> withDefault(T value) {
        return new Option<>(name, type, description, value, false);
    }

    /** For a choice whose default depends on other things. */
    public Option<T> withoutDefault() {
        return new Option<>(name, type, description, null, false);
    }

    public Option<T> required() {
        return new Option<>(name, type, description, null, true);
    }

    /** The same option as another command explains it. */
    public Option<T> describedAs(String text) {
        return new Option<>(name, type, text, fallback, isRequired);
    }

    /** Whether it is written without an equals sign. */
    public boolean isClause() {
        return isClause(name);
    }

    public static boolean isClause(String key) {
        return key.equals("where") || key.equals("except") || key.equals("with");
    }
}
