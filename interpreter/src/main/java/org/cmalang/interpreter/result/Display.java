package org.cmalang.interpreter.result;

import org.cmalang.stdlib.figure.internal.Figure;
import org.jspecify.annotations.Nullable;

/** One block of what a result shows to people. Text in it is plain: each renderer escapes it for its own medium. */
public sealed interface Display
        permits Display.Title, Display.Note, Display.Status, Display.Verbatim, Display.Picture, Display.Tabular {
    /** A block that is shown as a table. */
    sealed interface Tabular extends Display permits Table, Triangle, PooledMatrix {
        Table asTable();
    }

    record Title(String text) implements Display {}

    /** A sentence or a few, which a renderer may wrap. */
    record Note(String text) implements Display {}

    /** A sentence for the person at the terminal, such as "Wrote forest.svg.", which documents leave out. */
    record Status(String text) implements Display {}

    /** Lines that keep their breaks and spaces, such as a page of help. */
    record Verbatim(String text) implements Display {}

    /**
     * A figure.
     *
     * @param terminal the figure drawn in characters; null where it went to a file
     */
    record Picture(Figure figure, @Nullable String terminal) implements Display {}
}
