package org.cmalang.interpreter.document;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.cmalang.stdlib.text.internal.Markup;

/** Writes HTML. Whatever comes from a script goes through {@link #text} or {@link #element}, and so stays text. */
final class Html {
    private final Writer out;

    Html(Writer out) {
        this.out = out;
    }

    /** Markup of our own. */
    Html raw(String markup) {
        try {
            out.write(markup);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    Html text(String text) {
        return raw(Markup.escape(PlainText.lines(text)));
    }

    Html spans(List<StyledText> spans) {
        spans.forEach(
                span -> raw(span.isItalic() ? "<i>" : "").text(span.text()).raw(span.isItalic() ? "</i>" : ""));
        return this;
    }

    /** The tag may have attributes, as in {@code p class="note"}. */
    Html element(String tag, String text) {
        return raw("<" + tag + ">").text(text).raw("</" + tag.split(" ", 2)[0] + ">\n");
    }

    /** A file that is kept beside this class. */
    Html resource(String name) {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
            return raw(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
