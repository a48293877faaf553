package org.cmalang.stdlib.figure.canvas.internal;

import java.util.List;
import java.util.Optional;

/** Something that can be drawn whole, on printed pages, and perhaps in a terminal. */
@FunctionalInterface
public interface Drawing {
    Canvas draw();

    /** The drawing in parts, each of which can be read on one page. */
    default List<Canvas> pages() {
        return List.of(draw());
    }

    /** The drawing in Unicode characters, if it has such a form. */
    default Optional<String> inTerminal() {
        return Optional.empty();
    }
}
