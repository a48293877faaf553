package org.cmalang.interpreter.command.help;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cmalang.interpreter.builtin.Builtins;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;

/** Writes docs/commands.md from the declarations. */
final class ReferencePage {
    private final StringBuilder page = new StringBuilder();

    private ReferencePage() {}

    static String of(CommandSet commands) {
        ReferencePage writer = new ReferencePage();
        writer.write(Usage.byTopic(commands));
        return writer.page.toString().stripTrailing() + "\n";
    }

    private void write(Map<Topic, List<Declaration>> topics) {
        block("# Commands");
        block("<!-- Written from the declarations of the commands by CommandReferenceTest -Dregenerate. -->");
        block(
                "`help NAME` shows the same in the terminal. [The language](language.md) explains how commands are written.\n"
                        + "An argument in capitals may also be given by its name in lower case, as in `level=90%`.");
        row("Topic", "Commands");
        row("---", "---");
        topics.forEach((topic, commands) -> row(
                topic.heading(),
                commands.stream()
                        .map(command -> "[" + command.name() + "](#" + command.name() + ")")
                        .collect(Collectors.joining(", "))));
        row("Built in", "[functions and hypotheses](#functions-and-hypotheses)");
        page.append('\n');
        topics.values().forEach(commands -> commands.forEach(this::command));
        builtins();
    }

    private void command(Declaration command) {
        block("## " + command.name());
        block("`" + Usage.line(command) + "`");
        block(prose(command.summary()));
        command.details().forEach(paragraph -> block(prose(paragraph)));
        if (!command.parameters().isEmpty()) {
            row("Option", "Meaning", "Takes", "Default");
            row("---", "---", "---", "---");
            for (Option<?> option : command.parameters()) {
                row(
                        "`" + Usage.label(command, option) + "`",
                        prose(option.description()),
                        prose(option.type().description()),
                        option.isRequired() ? "required" : prose(Usage.fallback(option)));
            }
            page.append('\n');
        }
        if (!command.fields().isEmpty()) {
            row("Field", "Holds");
            row("---", "---");
            command.fields().forEach((names, holds) -> row("`" + names.replace(", ", "`, `") + "`", prose(holds)));
            page.append('\n');
        }
        block("```cma\n" + command.example() + "\n```");
    }

    private void builtins() {
        block("## Functions and hypotheses");
        row("Name", "Gives");
        row("---", "---");
        Builtins.FUNCTIONS.forEach(function -> row("`" + function.signature() + "`", prose(function.summary())));
        Builtins.PATTERNS.forEach(
                pattern -> row("`" + pattern.name() + "`", "the hypothesis that " + prose(pattern.summary())));
    }

    private static String prose(String text) {
        return text.replaceAll("[|*<~]", "\\\\$0");
    }

    private void block(String text) {
        page.append(text).append("\n\n");
    }

    private void row(String... cells) {
        page.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }
}
