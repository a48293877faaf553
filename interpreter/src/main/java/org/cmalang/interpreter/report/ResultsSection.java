package org.cmalang.interpreter.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.interpreter.command.History;
import org.cmalang.interpreter.command.Session;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.document.Block;
import org.cmalang.interpreter.document.Composer;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The Results of a report: for each result its heading, its findings, and its tables and figures. */
final class ResultsSection {
    private static final Set<String> FILE_WRITERS = Set.of("export", "report");

    private final Composer composer;
    private final Map<String, Integer> warningNumbers = new HashMap<>();
    private String lastSample = "";

    private ResultsSection(Composer composer) {
        this.composer = composer;
    }

    static void write(Session session, Composer composer) {
        ResultsSection section = new ResultsSection(composer);
        warnings(session.history())
                .keySet()
                .forEach(warning -> section.warningNumbers.put(warning, section.warningNumbers.size() + 1));
        if (session.history().forgotten() > 0) {
            section.add(
                    Block.Role.WARNING,
                    "Only the last " + Words.grouped(History.MAX_ENTRIES)
                            + " results are kept, so the first ones are missing here.");
        }
        List<History.Entry> entries = entries(session);
        if (entries.isEmpty()) {
            section.add(Block.Role.BODY, "There were no results before this report.");
        }
        entries.forEach(section::add);
    }

    static List<History.Entry> entries(Session session) {
        return session.history().entries().stream()
                .filter(entry -> !FILE_WRITERS.contains(entry.result().command()))
                .filter(entry -> session.commands()
                        .find(entry.result().command())
                        .filter(command -> command.declaration().topic() == Topic.DATA)
                        .isEmpty())
                .toList();
    }

    /** Each warning once, with the first command that gave it. */
    static Map<String, Location> warnings(History history) {
        Map<String, Location> warnings = new LinkedHashMap<>();
        history.entries()
                .forEach(entry -> entry.warnings().forEach(warning -> warnings.putIfAbsent(warning, entry.location())));
        return warnings;
    }

    private void add(History.Entry entry) {
        Result result = entry.result();
        List<Display> display = result.display();
        result.attachment(StudySet.class).ifPresent(this::describe);
        result.title().ifPresent(title -> composer.add(new Block.Heading(2, title)));
        String findings = String.join(" ", result.findings());
        if (!findings.isEmpty()) {
            boolean hasTable = display.stream().anyMatch(Display.Tabular.class::isInstance);
            add(Block.Role.BODY, findings + (hasTable ? " " + composer.nextTable() + " gives the details." : ""));
        }
        composer.add(display, 0);
        if (!entry.warnings().isEmpty()) {
            List<String> numbers = entry.warnings().stream()
                    .map(warning -> String.valueOf(warningNumbers.get(warning)))
                    .toList();
            add(
                    Block.Role.WARNING,
                    "See " + (numbers.size() == 1 ? "warning " : "warnings ") + Words.list(numbers)
                            + " in Appendix C.");
        }
    }

    /** Says what the results rest on, at the start and wherever the studies change. */
    private void describe(StudySet studies) {
        int[] sizes = studies.studies().stream().mapToInt(Study::n).sorted().toArray();
        int k = sizes.length;
        String sample = Words.grouped(k) + (k == 1 ? " study" : " studies")
                + (studies.variableCount() > 2 ? " of " + studies.variableCount() + " variables" : "")
                + ", with N = " + Words.grouped(studies.totalN()) + " participants" + (k == 1 ? "." : " in all.")
                + (sizes[0] == sizes[k - 1]
                        ? ""
                        : " The sample sizes ranged from " + Words.grouped(sizes[0]) + " to "
                                + Words.grouped(sizes[k - 1]) + " (Mdn = "
                                + Words.grouped(Math.round((sizes[(k - 1) / 2] + sizes[k / 2]) / 2.0)) + ").");
        if (!sample.equals(lastSample)) {
            add(
                    Block.Role.BODY,
                    (lastSample.isEmpty() ? "The analyses included " : "The following analyses included ") + sample);
            lastSample = sample;
        }
    }

    private void add(Block.Role role, String text) {
        composer.add(Block.Prose.of(role, text));
    }
}
