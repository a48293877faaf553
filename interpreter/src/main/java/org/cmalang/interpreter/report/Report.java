package org.cmalang.interpreter.report;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.History;
import org.cmalang.interpreter.command.Session;
import org.cmalang.interpreter.document.Block;
import org.cmalang.interpreter.document.Composer;
import org.cmalang.interpreter.document.Document;
import org.cmalang.interpreter.render.TextRenderer;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.internal.LikelihoodCloud;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.text.internal.Words;

/** Everything that a session has done, in the order of a paper. It has no date, so the same script gives the same file. */
public final class Report {
    private final History history;
    private final Composer composer = new Composer(true);
    private char appendix = 'A';

    private Report(Session session) {
        history = session.history();
    }

    public static Document of(String title, Session session, Optional<LikelihoodCloud> cloud) {
        Report report = new Report(session);
        report.heading("Results");
        ResultsSection.write(session, report.composer);
        cloud.ifPresent(points -> report.composer.add(new Block.Cloud(report.composer.newFigure(), points)));
        report.methods(cloud.isPresent());
        report.appendix("Data");
        report.composer.add(DataTables.of(session.studies(), report.history.entries()), 0);
        report.scripts();
        report.warnings();
        return new Document(title, true, report.composer.blocks());
    }

    /** The results that a report shows: all but those that manage the data or write a file. */
    public static List<History.Entry> shown(Session session) {
        return ResultsSection.entries(session);
    }

    private void heading(String text) {
        composer.add(new Block.Heading(1, text));
    }

    private void appendix(String name) {
        composer.startAppendix(String.valueOf(appendix));
        heading("Appendix " + appendix++ + ". " + name);
    }

    /** Each result brings its own sentences, so the paragraph says what was run and nothing else. */
    private void methods(boolean hasCloud) {
        String version = Objects.requireNonNullElse(Report.class.getPackage().getImplementationVersion(), "unreleased");
        List<String> sentences = new ArrayList<>(history.methods());
        Set<String> references = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        references.addAll(history.references());
        if (hasCloud) {
            sentences.add(
                    "The likelihood cloud shows highest likelihood regions (Hyndman, 1996) of the exact likelihood (Song, 2011).");
            references.addAll(List.of(References.HYNDMAN, References.SONG));
        }
        sentences.add("The computations were made with cma (Version " + version + ").");
        references.add(
                "cma: A language for meta-analysing correlations (Version " + version + ") [Computer software].");
        heading("Methods");
        composer.add(Block.Prose.of(Block.Role.BODY, MethodsParagraph.of(sentences)));
        heading("References");
        references.forEach(reference -> composer.add(Block.Prose.of(Block.Role.REFERENCE, reference)));
    }

    /** The entries of an interactive session, which have no file, are set as one script. */
    private void scripts() {
        appendix("Script");
        Map<String, StringBuilder> texts = new LinkedHashMap<>();
        for (Script script : Stream.concat(history.scripts().stream(), history.included().stream())
                .toList()) {
            Path file = script.file();
            texts.computeIfAbsent(file == null ? "" : FileFaults.name(file), name -> new StringBuilder())
                    .append(script.text().stripTrailing())
                    .append('\n');
        }
        texts.forEach((name, text) -> {
            if (!name.isEmpty()) {
                composer.add(new Block.Heading(2, name));
            }
            composer.add(new Block.Code(text.toString()));
        });
        printed();
    }

    /** Each statement that printed, over the lines that it gave. */
    private void printed() {
        Deque<History.Printed> printed = new ArrayDeque<>(history.printed());
        if (!printed.isEmpty()) {
            composer.add(new Block.Heading(2, "Printed values"));
        }
        if (printed.size() == History.MAX_ENTRIES) {
            composer.add(Block.Prose.of(
                    Block.Role.WARNING, "Only the last " + Words.grouped(History.MAX_ENTRIES) + " are kept."));
        }
        while (!printed.isEmpty()) {
            Location statement = printed.element().location();
            StringBuilder lines = new StringBuilder("> " + statement.text() + "\n");
            while (!printed.isEmpty() && printed.element().location().equals(statement)) {
                Execution.checkpoint();
                lines.append(TextRenderer.PLAIN.render(printed.remove().values()));
            }
            composer.add(new Block.Code(lines.toString().stripTrailing()));
        }
    }

    private void warnings() {
        appendix("Warnings");
        Map<String, Location> warnings = ResultsSection.warnings(history);
        int number = 0;
        for (Map.Entry<String, Location> warning : warnings.entrySet()) {
            composer.add(Block.Prose.of(
                    Block.Role.WARNING,
                    "Warning " + ++number + ", at line " + warning.getValue().line() + " ("
                            + firstWord(warning.getValue()) + "): " + warning.getKey() + "."));
        }
        if (warnings.isEmpty()) {
            composer.add(Block.Prose.of(Block.Role.BODY, "There were no warnings."));
        }
    }

    /** The name of the command at this location. */
    private static String firstWord(Location command) {
        return command.text().split("\\W", 2)[0];
    }
}
