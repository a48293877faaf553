package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.text.internal.Words;

/** Gives each study of a file a name of its own, as close to its label as can be. */
final class StudyNames {
    private StudyNames() {}

    /**
     * Labels that repeat get their year or sample in brackets, from the {@code further} columns, or else a number.
     * Without a label column ({@code label} is -1) the studies are numbered.
     */
    static List<String> of(Intake intake, Header header, List<int[]> groups, int label, List<Integer> further) {
        if (label < 0) {
            return numbered(intake, groups.size());
        }
        List<String> names = new ArrayList<>();
        for (int[] rows : groups) {
            names.add(label(intake, rows[0], label));
        }
        List<Integer> renamed = new ArrayList<>();
        for (List<Integer> namesakes : namesakes(names)) {
            List<int[]> theirs = namesakes.stream().map(groups::get).toList();
            for (int column : further) {
                List<String> details = theirs.stream()
                        .map(rows -> text(intake.sheet, rows[0], column))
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
            intake.warn("some studies share a label in " + header.list(List.of(label)) + ", and are kept apart as "
                    + Words.list(shown));
        }
        return unique;
    }

    /** "Brown (2001)" beside "Brown 2001" is likely to be one study, whose rows would be torn apart. */
    static void warnOfLikeNames(Intake intake, List<String> names) {
        Map<String, String> byLetters = new HashMap<>();
        for (String name : names) {
            String earlier = byLetters.putIfAbsent(CellText.squash(name), name);
            if (earlier != null && name.chars().filter(Character::isLetter).count() > 2) {
                intake.warn("these labels are alike, but are taken as different studies", earlier + " / " + name);
            }
        }
    }

    /** Names for studies without labels, after the file so that two files do not clash. */
    static List<String> numbered(Intake intake, int count) {
        String given = intake.options.study;
        if (given != null && count > 1) {
            throw new AnalysisException(
                    "study=" + given + " is not a column of " + intake.sheet.name() + ", and cannot be the name of its "
                            + count + " studies",
                    "Name the column that labels the studies, or leave study= out.");
        }
        List<String> names = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            names.add(given != null ? given : count == 1 ? intake.title : intake.title + " " + k);
        }
        return names;
    }

    /** The names with " #1", " #2" and so on after those that repeat. */
    static List<String> unique(List<String> names) {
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

    private static String label(Intake intake, int row, int column) {
        String text = text(intake.sheet, row, column);
        if (text.isEmpty()) {
            intake.warn("these studies have no label, and are named after their row", "row " + intake.sheet.line(row));
            return intake.title + " row " + intake.sheet.line(row);
        }
        return text;
    }

    /** pandas writes the label 17 as 17.0 in a column that has a gap. */
    static String text(Sheet sheet, int row, int column) {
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
