package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.heading.internal.ColumnRole;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.text.internal.Words;

/** Gives each study of a file a name of its own, as close to its label as can be. */
public final class StudyNames {
    private StudyNames() {}

    /**
     * Labels that repeat get their year or sample in brackets, from the {@code further} columns, or else a number.
     * Without a label column ({@code label} is -1) the studies are numbered.
     */
    static List<String> of(SheetLoad load, Header header, List<int[]> groups, int label, List<Integer> further) {
        if (label < 0) {
            return numbered(load, groups.size());
        }
        List<String> names = new ArrayList<>();
        for (int[] rows : groups) {
            names.add(label(load, rows[0], label));
        }
        List<Integer> renamed = new ArrayList<>();
        for (List<Integer> namesakes : namesakes(names)) {
            List<int[]> theirs = namesakes.stream().map(groups::get).toList();
            for (int column : further) {
                List<String> details = theirs.stream()
                        .map(rows -> text(load.sheet, rows[0], column))
                        .toList();
                if (new HashSet<>(details).size() > 1) {
                    for (int i = 0; i < details.size(); i++) {
                        int k = namesakes.get(i);
                        names.set(k, names.get(k) + (details.get(i).isEmpty() ? "" : " (" + details.get(i) + ")"));
                    }
                    if (new HashSet<>(details).size() == details.size()) {
                        break;
                    }
                }
            }
            renamed.addAll(namesakes);
        }
        List<String> unique = unique(names);
        if (!renamed.isEmpty()) {
            List<String> shown = renamed.stream().map(unique::get).toList();
            load.note("Studies with the same " + header.list(List.of(label)) + " are kept apart as " + Words.list(shown)
                    + ".");
        }
        return unique;
    }

    /**
     * The label of each study, in the spelling of its first use. A blank one continues the label above. A label such as
     * "Study 2" that only counts within a paper gets the paper's author.
     */
    static List<String> labels(SheetLoad load, Header header, List<int[]> groups, int label, List<String> names) {
        int author = header
                .where(column ->
                        column != label && ColumnRole.isSource(header.heading(column)) && header.holdsText(column))
                .stream()
                .findFirst()
                .orElse(-1);
        Map<String, Set<String>> authorsByLabel = new HashMap<>();
        for (int[] rows : author < 0 ? List.<int[]>of() : groups) {
            String given = text(load.sheet, rows[0], label);
            if (given.matches("(?i)(study|exp\\w*\\.?)? ?\\d{1,2}[a-z]?") && !load.sheet.isEmpty(rows[0], author)) {
                authorsByLabel
                        .computeIfAbsent(given, first -> new HashSet<>())
                        .add(CellText.squash(text(load.sheet, rows[0], author)));
            }
        }
        boolean countsWithinPapers = 2
                                * authorsByLabel.values().stream()
                                        .filter(authors -> authors.size() > 1)
                                        .count()
                        >= Math.max(1, authorsByLabel.size())
                || authorsByLabel.values().stream().anyMatch(authors -> authors.size() > 2);
        List<String> labels = new ArrayList<>();
        Map<String, String> spellings = new HashMap<>();
        for (int k = 0; k < groups.size(); k++) {
            int row = groups.get(k)[0];
            String given = text(load.sheet, row, label);
            String source = countsWithinPapers ? given + " (" + text(load.sheet, row, author) + ")" : given;
            labels.add(
                    given.isEmpty()
                            ? k == 0 ? names.get(0) : labels.get(k - 1)
                            : spellings.computeIfAbsent(StudyRows.key(source), first -> source));
        }
        return labels;
    }

    /** "Brown (2001)" beside "Brown 2001" is likely to be one study, whose rows would be split. */
    static void warnOfLikeNames(SheetLoad load, List<String> names) {
        Map<String, String> byLetters = new HashMap<>();
        for (String name : names) {
            String earlier = byLetters.putIfAbsent(CellText.squash(name), name);
            if (earlier != null && name.chars().filter(Character::isLetter).count() > 2) {
                load.warn("these labels are alike, but are taken as different studies", earlier + " / " + name);
            }
        }
    }

    /** Names for studies without labels, after the file so that two files do not clash. */
    public static List<String> numbered(SheetLoad load, int count) {
        String given = load.settings.study;
        if (given != null && count > 1) {
            throw new AnalysisException(
                    Setting.STUDY.with(given) + " is not a column of " + load.sheet.name()
                            + ", and cannot be the name of its " + count + " studies",
                    "Name the column that labels the studies, or leave it out.");
        }
        List<String> names = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            names.add(given != null ? given : count == 1 ? load.title : load.title + " " + k);
        }
        return names;
    }

    /** The names with " #1", " #2" and so on after those that repeat. */
    public static List<String> unique(List<String> names) {
        List<String> unique = new ArrayList<>(names);
        Set<String> taken = new HashSet<>(names);
        for (List<Integer> namesakes : namesakes(names)) {
            int number = 0;
            for (int k : namesakes) {
                do {
                    unique.set(k, names.get(k) + " #" + ++number);
                } while (!taken.add(unique.get(k)));
            }
        }
        return unique;
    }

    private static String label(SheetLoad load, int row, int column) {
        String text = text(load.sheet, row, column);
        if (text.isEmpty()) {
            load.warn(
                    "these studies have no label, so they are named after their row and count as from the source above",
                    "row " + load.sheet.line(row));
            return load.title + " row " + load.sheet.line(row);
        }
        return text;
    }

    /** pandas writes the label 17 as 17.0 in a column that has a gap. */
    private static String text(Sheet sheet, int row, int column) {
        String text = sheet.text(row, column);
        return text.endsWith(".0") && Character.isDigit(text.charAt(0)) ? text.substring(0, text.length() - 2) : text;
    }

    private static List<List<Integer>> namesakes(List<String> names) {
        Map<String, Integer> firstByKey = new HashMap<>();
        Map<Integer, List<Integer>> byFirst = new TreeMap<>();
        for (int k = 0; k < names.size(); k++) {
            Integer first = firstByKey.putIfAbsent(StudyRows.key(names.get(k)), k);
            if (first != null) {
                byFirst.computeIfAbsent(first, only -> new ArrayList<>(List.of(only)))
                        .add(k);
            }
        }
        return new ArrayList<>(byFirst.values());
    }
}
