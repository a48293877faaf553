package org.cmalang.interpreter.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What people type out of habit from R, Stata and other languages, with the cma spelling. The table is habits.txt
 * beside this class. Errors and help both use it.
 */
public final class Habits {
    /** Read on first use, which most runs never reach. */
    private static final class Table {
        static final Map<String, String> ADVICE = read();

        private static Map<String, String> read() {
            Map<String, String> advice = new HashMap<>();
            try (InputStream in = Objects.requireNonNull(Habits.class.getResourceAsStream("habits.txt"))) {
                for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList()) {
                    int bar = line.indexOf('|');
                    if (bar > 0 && !line.startsWith("#")) {
                        for (String habit : line.substring(0, bar).strip().split(" +", -1)) {
                            advice.put(habit, line.substring(bar + 1).strip());
                        }
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return advice;
        }
    }

    private Habits() {}

    /** Advice, in whole sentences, for the name of a function, command or constant. */
    public static Optional<String> ofName(String name) {
        return Optional.ofNullable(Table.ADVICE.get(name));
    }

    /** Advice for an option with this value, or else for the option with any value. */
    public static Optional<String> ofOption(String key, String value) {
        String word = value.replace("\"", "").toLowerCase(Locale.ROOT);
        return ofName(key + "=" + word).or(() -> ofName(key + "="));
    }

    /** Advice for the first habit among the tokens of a statement that could not be parsed. */
    public static Optional<String> inTokens(List<String> tokens, Predicate<String> isDefined) {
        for (int i = 0; i + 1 < tokens.size(); i++) {
            String word = tokens.get(i);
            String next = tokens.get(i + 1);
            boolean isCalled = next.equals("(") || next.equals(".");
            boolean isCommand =
                    i == 0 && !next.isEmpty() && (Character.isLetter(next.codePointAt(0)) || next.startsWith("\""));
            Optional<String> advice = isDefined.test(word)
                    ? Optional.empty()
                    : isCalled || isCommand
                            ? ofName(word)
                            : next.equals("=") && i + 2 < tokens.size()
                                    ? ofOption(word, tokens.get(i + 2))
                                    : Optional.empty();
            if (advice.isPresent()) {
                return advice;
            }
        }
        return Optional.empty();
    }
}
