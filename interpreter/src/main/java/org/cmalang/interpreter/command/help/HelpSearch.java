package org.cmalang.interpreter.command.help;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Habits;
import org.cmalang.interpreter.command.Option;
import org.cmalang.stdlib.text.internal.Words;

/** Finds the parts of the language and of the manual that mention some words. */
final class HelpSearch {
    private static final int MOST_ROWS = 15;

    private final List<String> words;
    private final Map<String, String> commands = new LinkedHashMap<>();
    private final Map<String, String> choices = new LinkedHashMap<>();

    /** The commands that take an option, by its label and description, so that a shared option is listed once. */
    private final Map<List<String>, List<String>> usersOfOptions = new LinkedHashMap<>();

    private final Map<String, String> fields = new LinkedHashMap<>();

    private HelpSearch(List<String> words) {
        this.words = words.stream().map(HelpSearch::plain).toList();
    }

    /** A page of all that mentions every word, if anything does. */
    static Optional<String> page(CommandSet all, List<String> words) {
        HelpSearch search = new HelpSearch(words);
        all.names().forEach(name -> search.visit(all.find(name).orElseThrow().declaration()));
        Map<String, String> options = new LinkedHashMap<>();
        search.usersOfOptions.forEach((option, users) -> options.put(
                users.get(0) + " " + option.get(0),
                option.get(1)
                        + (users.size() > 1 ? " (also in " + Words.list(users.subList(1, users.size())) + ")" : "")));
        Map<String, String> functions = new LinkedHashMap<>();
        Builtins.FUNCTIONS.forEach(function -> search.offer(functions, function.signature(), function.summary()));
        Map<String, String> manual = new LinkedHashMap<>();
        ManualHeadings.byPage()
                .forEach((page, headings) -> headings.stream()
                        .filter(search::isIn)
                        .forEach(heading -> manual.merge(page, heading, (earlier, next) -> earlier + "; " + next)));

        HelpPage page = new HelpPage();
        Habits.ofName(words.get(0).split("\\.", -1)[0])
                .or(() -> Habits.ofOption(words.get(0), ""))
                .ifPresent(page::paragraph);
        String text = page.section("Commands", first(search.commands))
                .section("Choices", first(search.choices))
                .section("Options", first(options))
                .section("Fields", first(search.fields))
                .section("Functions", first(functions))
                .section("In the manual", first(manual))
                .text();
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }

    private void visit(Declaration command) {
        if (isIn(command.name() + " " + command.summary() + " " + String.join(" ", command.details()))) {
            commands.put(command.name(), command.summary());
        }
        for (Option<?> option : command.parameters()) {
            String head = command.name() + " " + (command.arguments().contains(option) ? "" : option.name() + "=");
            List<String> matching = option.type().choices().stream()
                    .filter(choice -> isIn(head + choice) && !isIn(head))
                    .toList();
            matching.forEach(choice -> choices.put(head + choice, option.description()));
            if (matching.isEmpty() && !isIn(command.name())) {
                String label = Usage.label(command, option);
                if (isIn(command.name() + " " + label + " " + option.description())) {
                    usersOfOptions
                            .computeIfAbsent(List.of(label, option.description()), key -> new ArrayList<>())
                            .add(command.name());
                }
            }
        }
        if (!isIn(command.name())) {
            command.fields().forEach((names, description) -> offer(fields, command.name() + ": " + names, description));
        }
    }

    private void offer(Map<String, String> rows, String label, String description) {
        if (isIn(label + " " + description)) {
            rows.put(label, description);
        }
    }

    /** Whether the text has each of the words. */
    private boolean isIn(String text) {
        String searched = plain(text);
        return words.stream().allMatch(word -> !word.isBlank() && searched.contains(word));
    }

    /** In lower case, with spaces around each word, and without punctuation or the endings of plurals. */
    private static String plain(String text) {
        return (" " + text.toLowerCase(Locale.ROOT) + " ")
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .replaceAll("(?<=\\p{L}{3})(ies|y|s) ", " ");
    }

    private static Map<String, String> first(Map<String, String> rows) {
        Map<String, String> shown = new LinkedHashMap<>();
        rows.entrySet().stream().limit(MOST_ROWS).forEach(row -> shown.put(row.getKey(), row.getValue()));
        if (rows.size() > MOST_ROWS) {
            shown.put("...", (rows.size() - MOST_ROWS) + " more. Add a second word to find fewer.");
        }
        return shown;
    }
}
