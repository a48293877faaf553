package org.cmalang.interpreter.command;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an option accepts, and the Java value that it makes of it. {@link Types} has the usual ones. */
public final class Type<T> {
    /** How the script's text is read. */
    public enum Form {
        /** An expression. */
        VALUE,
        /** A bare word stands for itself. */
        WORD,
        /** Bare words stand for themselves, also in brackets. */
        WORDS,
        /** Like {@link #WORDS}, and also {@code a*b} and {@code factor(a)}, which become that text. */
        TERMS,
        /** Expressions with commas between them, which become one list. */
        VALUES,
        /** An expression that names a file, relative to the script. */
        PATH,
        /** {@code Y ~ A + B}. */
        FORMULA,
        /** An expression that is evaluated for each study, among its attributes. */
        CONDITION,
        /** {@code key=value, key=value}. */
        ATTRIBUTES
    }

    /** The names that completion offers, apart from fixed choices. */
    public enum Names {
        NONE,
        STUDIES,
        VARIABLES,
        ATTRIBUTES,
        FITS,
        MODELS,
        COMMANDS
    }

    /** Makes the Java value, or null if the script's value is not of this type. */
    @FunctionalInterface
    public interface Reader<T> {
        @Nullable
        T read(Object value);
    }

    private final String description;
    private final Form form;
    private final Names names;
    private final List<String> choices;
    private final Reader<T> reader;

    Type(String description, Form form, Names names, List<String> choices, Reader<T> reader) {
        this.description = description;
        this.form = form;
        this.names = names;
        this.choices = choices;
        this.reader = reader;
    }

    /** A type of expression, with a description such as "a positive number". */
    public static <T> Type<T> of(String description, Reader<T> reader) {
        return of(description, Form.VALUE, reader);
    }

    public static <T> Type<T> of(String description, Form form, Reader<T> reader) {
        return new Type<>(description, form, Names.NONE, List.of(), reader);
    }

    /** A narrower type. The function gives null for a value that does not fit, or throws to say more. */
    public <U> Type<U> map(String narrower, Function<T, @Nullable U> function) {
        return new Type<>(narrower, form, names, choices, value -> {
            T wide = reader.read(value);
            return wide == null ? null : function.apply(wide);
        });
    }

    /** The same type, for which completion offers these names. */
    public Type<T> naming(Names offered) {
        return new Type<>(description, form, offered, choices, reader);
    }

    public String description() {
        return description;
    }

    public Form form() {
        return form;
    }

    public Names names() {
        return names;
    }

    /** The words that it accepts, if they are fixed. */
    public List<String> choices() {
        return choices;
    }

    public @Nullable T read(Object value) {
        return reader.read(value);
    }

    @Nullable
    T firstChoice() {
        return form == Form.WORD && !choices.isEmpty() ? reader.read(choices.get(0)) : null;
    }
}
