package org.cmalang.interpreter.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * All that is known of a command without running it.
 *
 * @param summary one sentence
 * @param details paragraphs of help
 * @param arguments given by position, in this order, or by name
 * @param options given as {@code key=value}, and the clauses {@code where}, {@code except} and {@code with}
 * @param optionsByChoice for each choice of the first argument, its own options; one that no choice lists goes with all
 * @param fields what each field of the result holds, by name; names that share a description share an entry
 * @param example a short script that runs on its own
 * @param quiet whether the command shows nothing when it stands alone
 */
public record Declaration(
        String name,
        Topic topic,
        String summary,
        List<String> details,
        List<Option<?>> arguments,
        List<Option<?>> options,
        Map<String, List<Option<?>>> optionsByChoice,
        Map<String, String> fields,
        String example,
        boolean quiet) {

    public static Builder of(String name, Topic topic, String summary) {
        return new Builder(name, topic, summary);
    }

    /** The arguments, then the options. */
    public List<Option<?>> parameters() {
        List<Option<?>> all = new ArrayList<>(arguments);
        all.addAll(options);
        return all;
    }

    public Optional<Option<?>> parameter(String key) {
        for (Option<?> option : parameters()) {
            if (option.name().equals(key)) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }

    /** The names that may stand before an equals sign. */
    public List<String> keys() {
        List<String> keys = new ArrayList<>();
        for (Option<?> option : options) {
            if (!option.isClause()) {
                keys.add(option.name());
            }
        }
        return keys;
    }

    /** The command as it is after this choice of its first argument, with only the options that go with that. */
    public Declaration forChoice(String word) {
        List<Option<?>> own = optionsByChoice.get(word);
        if (own == null) {
            return this;
        }
        Set<String> foreign = new HashSet<>();
        optionsByChoice.values().forEach(some -> some.forEach(option -> foreign.add(option.name())));
        own.forEach(option -> foreign.remove(option.name()));
        Predicate<Option<?>> applies = option -> !foreign.contains(option.name());
        return new Declaration(
                name + " " + word,
                topic,
                summary,
                details,
                arguments.stream().skip(1).filter(applies).toList(),
                options.stream().filter(applies).toList(),
                Map.of(),
                fields,
                example,
                quiet);
    }

    /** Every field that a result may have. */
    public List<String> fieldNames() {
        return fields.keySet().stream()
                .flatMap(names -> Stream.of(names.split(", ")))
                .toList();
    }

    /** Collects a declaration. */
    public static final class Builder {
        private final String name;
        private final Topic topic;
        private final String summary;
        private final List<String> details = new ArrayList<>();
        private final List<Option<?>> arguments = new ArrayList<>();
        private final List<Option<?>> options = new ArrayList<>();
        private final Map<String, String> fields = new LinkedHashMap<>();
        private final Map<String, List<Option<?>>> optionsByChoice = new HashMap<>();
        private boolean quiet;

        private Builder(String name, Topic topic, String summary) {
            this.name = name;
            this.topic = topic;
            this.summary = summary;
        }

        /** Adds a paragraph of help. */
        public Builder details(String paragraph) {
            details.add(paragraph);
            return this;
        }

        /** Adds a positional argument. One whose type is a list of words or of results takes all that remain. */
        public Builder argument(Option<?> argument) {
            arguments.add(argument);
            return this;
        }

        public Builder options(Option<?>... more) {
            return options(List.of(more));
        }

        public Builder options(List<? extends Option<?>> more) {
            options.addAll(more);
            return this;
        }

        /** Says which of the declared options go with each choice of the first argument, for help and completion. */
        public <T> Builder optionsByChoice(Option<T> first, Function<T, List<Option<?>>> optionsOf) {
            for (String word : first.type().choices()) {
                optionsByChoice.put(
                        word,
                        optionsOf.apply(Objects.requireNonNull(first.type().read(word))));
            }
            return this;
        }

        /** Describes one field, or several that are read together, as in {@code "lower, upper"}. */
        public Builder field(String names, String description) {
            fields.put(names, description);
            return this;
        }

        /** Describes the fields that another class adds. */
        public Builder fields(UnaryOperator<Builder> description) {
            return description.apply(this);
        }

        /** Describes the fields that a result's basis adds. */
        public Builder basisFields() {
            return field("variables, k, n", "the variables, the number of studies and their total sample size");
        }

        public Builder quiet() {
            quiet = true;
            return this;
        }

        /** Ends the declaration with the lines of its example. */
        public Declaration example(String... lines) {
            return new Declaration(
                    name,
                    topic,
                    summary,
                    List.copyOf(details),
                    List.copyOf(arguments),
                    List.copyOf(options),
                    Map.copyOf(optionsByChoice),
                    Collections.unmodifiableMap(fields),
                    String.join("\n", lines),
                    quiet);
        }
    }
}
