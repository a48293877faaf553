package org.cmalang.interpreter.command.data;

import java.util.List;
import org.cmalang.stdlib.io.settings.internal.Setting;

/** Writes the settings of a load as a script gives them, for the remedies in its messages. */
final class LoadOptionNames {
    private LoadOptionNames() {}

    static String write(Setting setting, List<String> values) {
        return switch (setting) {
            case LAYOUT -> one("layout", values);
            case STUDY -> one("study", values);
            case CORRELATION_COLUMN -> one("r", values);
            case SIZE_COLUMN -> one("n", values);
            case SIZES -> values.size() == 1 ? "n=" + values.get(0) : several("n", values);
            case PAIR_COLUMNS -> several("pair", values);
            case VARIABLES -> several("vars", values);
            case EXPECTED_VARIABLES -> values.isEmpty() ? "the command variables" : "variables " + joined(values);
            case SHEET -> one("sheet", values);
            case TRIANGLE -> one("triangle", values);
            case MISSING -> one("missing", values);
            case ENCODING -> one("encoding", values);
            case METRIC -> one("metric", values);
            case CONTROLS -> one("controls", values);
            case IGNORE -> several("ignore", values);
            case AVERAGE_REPEATS -> "repeats=average";
            case SEPARATE_REPEATS -> "repeats=separate";
            case SKIP_STUDIES -> "invalid=skip";
            case SKIP_CELLS -> "invalid=cells";
        };
    }

    private static String one(String option, List<String> values) {
        return option + "=" + joined(values);
    }

    private static String several(String option, List<String> values) {
        return option + "=[" + (values.isEmpty() ? "..." : joined(values)) + "]";
    }

    private static String joined(List<String> values) {
        return String.join(
                ", ",
                values.stream()
                        .map(value -> value.matches("[A-Za-z]\\w*|-?\\d+") ? value : '"' + value + '"')
                        .toList());
    }
}
