package org.cmalang.stdlib.io.settings.internal;

import java.util.List;

/** What a message can advise the caller to set. The caller's {@link SettingNames} say how that is written. */
public enum Setting {
    LAYOUT("layout"),
    STUDY("study"),
    CORRELATION_COLUMN("correlationColumn"),
    SIZE_COLUMN("sizeColumn"),
    SIZES("sizes"),
    PAIR_COLUMNS("pairColumns"),
    VARIABLES("variables"),
    EXPECTED_VARIABLES("expectedVariables"),
    SHEET("sheet"),
    TRIANGLE("triangle"),
    MISSING("missing"),
    ENCODING("encoding"),
    METRIC("metric"),
    CONTROLS("controls"),
    IGNORE("ignore"),
    AVERAGE_REPEATS("averageRepeats"),
    SEPARATE_REPEATS("separateRepeats"),
    SKIP_STUDIES("skipInvalid"),
    SKIP_CELLS("skipInvalidCells");

    private final String method;

    Setting(String method) {
        this.method = method;
    }

    /** As a call of the method of {@code LoadOptions}. */
    String inJava(List<String> values) {
        return method + "(" + String.join(", ", values) + ")";
    }
}
