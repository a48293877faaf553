package org.cmalang.interpreter.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.cmalang.interpreter.command.Type.Form;
import org.cmalang.interpreter.command.Type.Names;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.sem.internal.ModelSyntax;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** The types of options. */
public final class Types {
    public static final Type<Double> NUMBER = Type.of("a number", Types::finite);
    public static final Type<Double> POSITIVE = NUMBER.map("a positive number", x -> x > 0 ? x : null);
    public static final Type<Double> LEVEL = NUMBER.map("between 0% and 100%", x -> x > 0 && x < 1 ? x : null);
    public static final Type<Boolean> BOOLEAN = instance("true or false", Form.VALUE, Boolean.class);
    public static final Type<String> TEXT = instance("text in quotes", Form.VALUE, String.class);
    public static final Type<Path> PATH = instance("a file name in quotes", Form.PATH, Path.class);

    /** NaN stands for NA. */
    public static final Type<Vector> NUMBERS = Type.of("a number or a vector", Values::asVector);

    /** A full square or a triangle, as it was written. */
    public static final Type<double[][]> ROWS = Type.of("a matrix", Types::rows);

    /** In any form that {@code study} takes, but not checked for range, gaps or positive definiteness. */
    public static final Type<CorrelationMatrix> CORRELATIONS =
            Type.of("correlations in pair order, or their matrix", value -> correlations("this option", value));

    public static final Type<String> NAME = Type.of("a name", Form.WORD, Types::name);
    public static final Type<List<String>> NAMES = Type.of("a list of names", Form.WORDS, Types::names);
    public static final Type<List<String>> VARIABLES = NAMES.naming(Names.VARIABLES);
    /** Attributes, their products as "age*design", and those to be taken as categories as "factor(quality)". */
    public static final Type<List<String>> TERMS = Type.of(
                    "a list of attributes, products a*b and factor(a)", Form.TERMS, Types::names)
            .naming(Names.ATTRIBUTES);

    public static final Type<Result> RESULT = instance("the result of a command", Form.VALUE, Result.class);

    /** Any result is read: the command decides which ones it can use as a fit. */
    public static final Type<Result> FIT = instance(
                    "a fit, such as the result of mle or pool", Form.VALUE, Result.class)
            .naming(Names.FITS);

    /** As an argument, it takes all the values that remain. */
    public static final Type<List<Result>> RESULTS =
            Type.of("results of commands", Form.VALUES, Types::results).naming(Names.FITS);

    public static final Type<ModelSyntax> MODEL = instance(
                    "a model, as in model { Y ~ A + B }", Form.VALUE, ModelSyntax.class)
            .naming(Names.MODELS);
    public static final Type<Formula> FORMULA = instance("a formula such as Y ~ A + B", Form.FORMULA, Formula.class);
    public static final Type<Hypothesis> HYPOTHESIS =
            instance("a hypothesis such as rho(1,2) == rho(1,3)", Form.VALUE, Hypothesis.class);

    private Types() {}

    /** A whole number between these bounds, both allowed. */
    public static Type<Integer> integer(int least, int most) {
        return NUMBER.map(
                "a whole number from " + Words.grouped(least) + " to " + Words.grouped(most),
                x -> x == Math.rint(x) && x >= least && x <= most ? Integer.valueOf(x.intValue()) : null);
    }

    /** One of these words. */
    public static Type<String> choice(String... words) {
        List<String> choices = List.of(words);
        return choice(choices, choices);
    }

    /** One of an enum's constants, written in lower case. */
    public static <E extends Enum<E>> Type<E> choice(E[] constants) {
        List<String> words = new ArrayList<>();
        for (E constant : constants) {
            words.add(word(constant));
        }
        return choice(words, List.of(constants));
    }

    /** One of these words, read as the value at the same place. */
    public static <T> Type<T> choice(List<String> words, List<T> values) {
        return new Type<>("one of " + String.join(", ", words), Form.WORD, Names.NONE, words, value -> {
            int at = words.indexOf(value);
            return at < 0 ? null : values.get(at);
        });
    }

    /** One or more of a choice's words, as in {@code [mle, fisher]}. */
    public static <T> Type<List<T>> listOf(Type<T> choice) {
        String description = "a list of " + String.join(", ", choice.choices());
        return new Type<>(description, Form.WORDS, Names.NONE, choice.choices(), value -> {
            List<String> words = names(value);
            return words == null || !choice.choices().containsAll(words)
                    ? null
                    : words.stream()
                            .map(word -> Objects.requireNonNull(choice.read(word)))
                            .toList();
        });
    }

    /** How a script writes an enum's constant. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** The correlations that a value holds, if any, with errors that name their owner, such as "study A". */
    public static @Nullable CorrelationMatrix correlations(String owner, Object value) {
        Vector pairs = Values.asVector(value);
        if (pairs != null) {
            return CorrelationMatrix.of(pairs.toArray());
        }
        double[][] rows = rows(value);
        return rows == null ? null : MatrixForms.correlations(owner, rows);
    }

    private static <T> Type<T> instance(String description, Form form, Class<T> type) {
        return Type.of(description, form, value -> type.isInstance(value) ? type.cast(value) : null);
    }

    private static @Nullable Double finite(Object value) {
        Double number = Values.asNumber(value);
        return number != null && Double.isFinite(number) ? number : null;
    }

    private static double @Nullable [][] rows(Object value) {
        List<Object> elements = value instanceof Vector ? null : Values.asElements(value);
        if (elements == null) {
            return null;
        }
        double[][] rows = new double[elements.size()][];
        for (int i = 0; i < rows.length; i++) {
            if (!(elements.get(i) instanceof Vector row)) {
                return null;
            }
            rows[i] = row.toArray();
        }
        return rows;
    }

    private static @Nullable String name(Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return Words.significant(number, 15);
        }
        return value instanceof String text && !text.isBlank() ? text : null;
    }

    private static @Nullable List<String> names(Object value) {
        return flattened(value, Types::name);
    }

    private static @Nullable List<Result> results(Object value) {
        return flattened(value, RESULT::read);
    }

    /** One item, or a list of items or of such lists, which is not empty. */
    private static <T> @Nullable List<T> flattened(Object value, Type.Reader<T> reader) {
        List<Object> elements = Values.asElements(value);
        if (elements == null) {
            T item = reader.read(value);
            return item == null ? null : List.of(item);
        }
        List<T> all = new ArrayList<>();
        for (Object element : elements) {
            List<T> some = flattened(element, reader);
            if (some == null) {
                return null;
            }
            all.addAll(some);
        }
        return all.isEmpty() ? null : all;
    }
}
