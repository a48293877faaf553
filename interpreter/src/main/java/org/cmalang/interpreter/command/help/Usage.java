package org.cmalang.interpreter.command.help;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.stdlib.text.internal.Words;

/** How a command and its options are written in help. */
final class Usage {
    private Usage() {}

    static Map<Topic, List<Declaration>> byTopic(CommandSet commands) {
        Map<Topic, List<Declaration>> topics = new EnumMap<>(Topic.class);
        for (String name : commands.names()) {
            Declaration command = commands.find(name).orElseThrow().declaration();
            topics.computeIfAbsent(command.topic(), topic -> new ArrayList<>()).add(command);
        }
        return topics;
    }

    /** {@code pool KIND [options] [where ...]}. */
    static String line(Declaration command) {
        StringBuilder line = new StringBuilder(command.name());
        for (Option<?> argument : command.arguments()) {
            append(line, label(command, argument), argument.isRequired());
        }
        boolean optional = false;
        for (Option<?> option : command.options()) {
            if (option.isRequired()) {
                append(line, label(command, option) + "...", true);
            }
            optional |= !option.isRequired() && !option.isClause();
        }
        line.append(optional ? " [options]" : "");
        for (Option<?> option : command.options()) {
            if (option.isClause() && !option.isRequired()) {
                append(line, option.name() + " ...", false);
            }
        }
        return line.toString();
    }

    private static void append(StringBuilder line, String part, boolean required) {
        line.append(' ').append(required ? part : "[" + part + "]");
    }

    static String label(Declaration command, Option<?> option) {
        if (command.arguments().contains(option)) {
            return option.name().toUpperCase(Locale.ROOT);
        }
        return option.isClause() ? option.name() : option.name() + "=";
    }

    /** The default as a script would write it, or nothing. */
    static String fallback(Option<?> option) {
        Object value = option.fallback();
        if (value == null) {
            return "";
        }
        for (String choice : option.type().choices()) {
            if (value.equals(option.type().read(choice))) {
                return choice;
            }
        }
        return value instanceof Double level && option.type().equals(Types.LEVEL) ? Words.percent(level) : text(value);
    }

    private static String text(Object value) {
        if (value instanceof List<?> items) {
            String joined = items.stream().map(Usage::text).collect(Collectors.joining(", "));
            return items.size() == 1 ? joined : "[" + joined + "]";
        }
        if (value instanceof Enum<?> constant) {
            return Types.word(constant);
        }
        return value instanceof Double number ? Words.number(number) : value.toString();
    }
}
