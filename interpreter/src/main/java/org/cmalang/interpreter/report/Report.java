package org.cmalang.interpreter.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.History;
import org.cmalang.interpreter.command.Session;
import org.cmalang.interpreter.render.TextRenderer;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.internal.LikelihoodCloud;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.text.internal.Words;

/** Everything that a session has done. The page has no date, so the same script gives the same file. */
public record Report(String title, Session session, Optional<LikelihoodCloud> cloud) {
    /** The page may fetch nothing, whatever it holds. */
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    public void write(Writer out) throws IOException {
        try {
            write(new Html(out));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void write(Html html) {
        HtmlRenderer renderer = new HtmlRenderer(html);
        Map<String, Runnable> sections = new LinkedHashMap<>();
        sections.put(
                "Data",
                () -> DataTables.of(session.studies(), session.history().entries())
                        .forEach(renderer::render));
        sections.put("Results", () -> results(html, renderer));
        cloud.ifPresent(points -> sections.put("Likelihood cloud", () -> CloudViewer.write(html, renderer, points)));
        sections.put("Methods", () -> methods(html));
        sections.put("Script", () -> scripts(html));

        html.raw(
                        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .raw("<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n")
                .element("title", title)
                .raw("<style>\n")
                .resource("report.css")
                .raw("</style>\n</head>\n<body>\n<header>")
                .element("h1", title)
                .element("p class=\"note\"", "Written by " + product() + ".")
                .raw("<nav>");
        sections.keySet().forEach(name -> html.element("a href=\"#" + anchor(name) + "\"", name));
        html.raw("</nav></header>\n<main>\n");
        sections.forEach((name, content) -> {
            html.raw("<section id=\"" + anchor(name) + "\">").element("h2", name);
            content.run();
            html.raw("</section>\n");
        });
        html.raw("</main>\n</body>\n</html>\n");
    }

    private static String anchor(String section) {
        return section.toLowerCase(Locale.ROOT).replace(' ', '-');
    }

    private static String product() {
        return "cma "
                + Objects.requireNonNullElse(Report.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    private void results(Html html, HtmlRenderer renderer) {
        History history = session.history();
        Deque<History.Printed> printed = new ArrayDeque<>(history.printed());
        if (history.forgotten() > 0 || printed.size() == History.MAX_ENTRIES) {
            html.element(
                    "p class=\"warning\"",
                    "Only the last " + Words.grouped(History.MAX_ENTRIES)
                            + " results and as many printed lines are kept, so the first ones are missing here.");
        }
        if (history.entries().isEmpty() && printed.isEmpty()) {
            html.element("p class=\"note\"", "There were no results before this report.");
        }
        long before = history.forgotten();
        for (History.Entry entry : history.entries()) {
            printedUpTo(before++, printed, html);
            html.raw("<article>")
                    .element("pre class=\"command\"", entry.location().text());
            entry.result().display().forEach(renderer::render);
            entry.warnings().forEach(warning -> html.element("p class=\"warning\"", "Warning: " + warning + "."));
            html.raw("</article>\n");
        }
        printedUpTo(before, printed, html);
    }

    /** Takes what was printed before the next result, and sets each statement over the lines that it gave. */
    private static void printedUpTo(long results, Deque<History.Printed> printed, Html html) {
        while (!printed.isEmpty() && printed.element().resultsBefore() <= results) {
            Location statement = printed.element().location();
            StringBuilder lines = new StringBuilder();
            while (!printed.isEmpty()
                    && printed.element().resultsBefore() <= results
                    && printed.element().location().equals(statement)) {
                Execution.checkpoint();
                lines.append(TextRenderer.PLAIN.render(printed.remove().values()));
            }
            html.raw("<article>")
                    .element("pre class=\"command\"", statement.text())
                    .element("pre class=\"printed\"", lines.toString().stripTrailing())
                    .raw("</article>\n");
        }
    }

    /** Each result brings its own sentences, so the paragraph says what was run and nothing else. */
    private void methods(Html html) {
        List<String> sentences = new ArrayList<>(session.history().methods());
        Set<String> references = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        references.addAll(session.history().references());
        if (cloud.isPresent()) {
            sentences.add(
                    "The likelihood cloud shows highest likelihood regions (Hyndman, 1996) of the exact likelihood (Song, 2011).");
            references.addAll(List.of(References.HYNDMAN, References.SONG));
        }
        sentences.add("The computations were made with " + product() + ".");
        html.element("p", String.join(" ", sentences));
        if (!references.isEmpty()) {
            html.element("h3", "References").raw("<ul class=\"references\">");
            references.forEach(reference -> html.element("li", reference));
            html.raw("</ul>\n");
        }
    }

    /** The entries of an interactive session, which have no file, are set as one script. */
    private void scripts(Html html) {
        Map<String, StringBuilder> texts = new LinkedHashMap<>();
        for (Script script : Stream.concat(session.history().scripts().stream(), session.history().included().stream())
                .toList()) {
            Path file = script.file();
            texts.computeIfAbsent(file == null ? "" : FileFaults.name(file), name -> new StringBuilder())
                    .append(script.text().stripTrailing())
                    .append('\n');
        }
        texts.forEach(
                (name, text) -> (name.isEmpty() ? html : html.element("h3", name)).element("pre", text.toString()));
    }
}
