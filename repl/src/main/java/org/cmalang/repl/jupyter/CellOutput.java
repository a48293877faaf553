package org.cmalang.repl.jupyter;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.document.HtmlWriter;
import org.cmalang.interpreter.render.DiagnosticRenderer;
import org.cmalang.interpreter.render.TextRenderer;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.figure.internal.Figure;
import org.dflib.jjava.jupyter.channels.ReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.ContentType;
import org.dflib.jjava.jupyter.messages.publish.PublishDisplayData;
import org.dflib.jjava.jupyter.messages.publish.PublishStream;
import org.jspecify.annotations.Nullable;

/** Shows what a cell says: results as HTML with a text version, figures as SVG, and the rest as streams. */
final class CellOutput implements Listener {
    static final DiagnosticRenderer DIAGNOSTICS = new DiagnosticRenderer(100, true);

    private @Nullable ReplyEnvironment notebook;

    /** Null for a cell that is to show nothing. */
    void sendTo(@Nullable ReplyEnvironment replies) {
        notebook = replies;
    }

    @Override
    public void result(Result result, Location location) {
        List<Display> blocks = new ArrayList<>();
        for (Display block : result.display()) {
            if (block instanceof Display.Picture picture) {
                show(result.command(), blocks);
                blocks.clear();
                for (Figure.Page page : picture.figure().pages()) {
                    DisplayData image = new DisplayData(picture.figure().caption());
                    image.putSVG(page.svg());
                    publish(new PublishDisplayData(image));
                }
            } else {
                blocks.add(block);
            }
        }
        show(result.command(), blocks);
    }

    private void show(String command, List<Display> blocks) {
        if (blocks.isEmpty()) {
            return;
        }
        Result.Builder part = Result.of(command);
        blocks.forEach(part::show);
        DisplayData data =
                new DisplayData(TextRenderer.PLAIN.render(part.build()).stripTrailing());
        if (!blocks.stream().allMatch(Display.Status.class::isInstance)) {
            // The classes keep a notebook from reading $ in a label as the start of a formula.
            data.putHTML(
                    "<div class=\"tex2jax_ignore mathjax_ignore\">" + HtmlWriter.fragment(part.build()) + "</div>");
        }
        publish(new PublishDisplayData(data));
    }

    @Override
    public void print(List<Field> values, Location location) {
        publish(new PublishStream(PublishStream.StreamType.OUT, TextRenderer.PLAIN.render(values)));
    }

    @Override
    public void warning(Diagnostic warning) {
        publish(new PublishStream(PublishStream.StreamType.ERR, DIAGNOSTICS.warning(warning)));
    }

    private <T extends ContentType<T>> void publish(T content) {
        if (notebook != null) {
            notebook.publish(content);
        }
    }
}
