package org.cmalang.interpreter.document;

import java.util.List;
import java.util.stream.Stream;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.figure.internal.Figure;
import org.cmalang.stdlib.figure.internal.LikelihoodCloud;

/** One part of a document. Its text is plain: each writer escapes it for its own format. */
public sealed interface Block {
    /** The caption of the later parts of a table or figure. */
    String CONTINUED = "(continued)";

    /** A heading of level 1 or 2. The document's title stands above level 1. */
    record Heading(int level, String text) implements Block {}

    record Prose(Role role, List<StyledText> spans) implements Block {
        public static Prose of(Role role, String text) {
            return new Prose(role, role == Role.REFERENCE ? Apa.reference(text) : Apa.sentence(text));
        }
    }

    enum Role {
        BODY,
        NOTE,
        WARNING,
        REFERENCE
    }

    /** Lines that keep their breaks and spaces. */
    record Code(String text) implements Block {}

    /**
     * A table under its caption.
     *
     * @param label such as "Table 2"; may be empty
     * @param note sentences below the table; may be empty
     */
    record Tabulation(String label, Table table, String note) implements Block {
        /** The note after the word "Note", or nothing. */
        List<StyledText> noteSpans() {
            return note.isEmpty()
                    ? List.of()
                    : Stream.concat(Stream.of(new StyledText("Note.", true)), Apa.sentence(" " + note).stream())
                            .toList();
        }
    }

    /** A figure with its caption. The label, such as "Figure 1", may be empty. */
    record Illustration(String label, Figure figure) implements Block {}

    /** A likelihood cloud that the reader can turn, which only HTML can show. */
    record Cloud(String label, LikelihoodCloud cloud) implements Block {}
}
