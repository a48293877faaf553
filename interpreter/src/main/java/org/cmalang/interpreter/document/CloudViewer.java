package org.cmalang.interpreter.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.figure.canvas.internal.Palette;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.figure.internal.LikelihoodCloud;
import org.cmalang.stdlib.text.internal.Words;

/** The canvas and controls of a likelihood cloud. Its data go into an attribute, from which cloud.js draws them. */
final class CloudViewer {
    /** Coordinates are whole thousandths of each axis. */
    private static final int RESOLUTION = 1000;

    private static final double FIRST_LEVEL = 0.95;

    private CloudViewer() {}

    static void write(Html html, LikelihoodCloud cloud) {
        html.raw("<canvas id=\"cloud\" tabindex=\"0\" role=\"img\" aria-label=\"The likelihood cloud\" data-cloud=\"")
                .text(data(cloud))
                .raw("\"></canvas>\n");
        html.raw(
                "<noscript><p>The cloud needs JavaScript.</p></noscript>\n<fieldset id=\"levels\"><legend>Region</legend>");
        for (int index = 0; index < cloud.levels().size(); index++) {
            double level = cloud.levels().get(index).level();
            html.raw("<label><input type=\"radio\" name=\"level\" value=\"" + index
                    + (level == FIRST_LEVEL ? "\" checked>" : "\">") + "<i style=\"background:" + colour(cloud, index)
                    + "\"></i><span>" + Words.percent(level) + "</span></label>");
        }
        html.raw("</fieldset>\n<p class=\"hint\">Drag the cloud, or use the arrow keys, to turn it.</p>\n");
        html.raw("<script>\n").resource("cloud.js").raw("</script>\n");
    }

    private static String colour(LikelihoodCloud cloud, int index) {
        return Palette.sequential(1 - 0.75 * index / (cloud.levels().size() - 1));
    }

    private static String data(LikelihoodCloud cloud) {
        List<ChartAxis> axes = IntStream.range(0, 3)
                .mapToObj(i -> ChartAxis.ofCorrelations(
                        cloud.axes().get(i),
                        cloud.points().stream().mapToDouble(point -> point.rho().get(i))))
                .toList();
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeArrayFieldStart("axes");
            for (ChartAxis axis : axes) {
                writeAxis(json, axis);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("points");
            for (LikelihoodCloud.CloudPoint point : cloud.points()) {
                int[] row = new int[4];
                Arrays.setAll(
                        row,
                        i -> i < 3
                                ? (int) Math.round(RESOLUTION
                                        * axes.get(i).share(point.rho().get(i)))
                                : (int) cloud.levels().stream()
                                        .filter(level -> level.cutoff() < point.drop())
                                        .count());
                json.writeArray(row, 0, row.length);
            }
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void writeAxis(JsonGenerator json, ChartAxis axis) throws IOException {
        json.writeStartObject();
        json.writeStringField("title", axis.title());
        json.writeArrayFieldStart("ticks");
        for (ChartAxis.Tick tick : axis.ticks(1, label -> 0.12)) {
            json.writeStartObject();
            json.writeNumberField("at", Math.round(RESOLUTION * tick.share()));
            json.writeStringField("text", tick.text());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
