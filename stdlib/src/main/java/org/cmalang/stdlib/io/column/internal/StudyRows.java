package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.Guess;
import org.cmalang.stdlib.io.builder.internal.LoadResult;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.ColumnRole;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Sheet;

/** The rows of one study, and a name for it that no other study of the file has. */
@SuppressWarnings("ArrayRecordComponent") // Never compared; a million rows should not be boxed.
public record StudyRows(String name, String label, int[] rows) {
    /** A study for each row. */
    static List<StudyRows> each(SheetLoad load, Header header, int[] rows, int label) {
        LoadResult.requireStudyLimit(load.sheet.name(), rows.length);
        List<int[]> groups = new ArrayList<>();
        for (int row : rows) {
            groups.add(new int[] {row});
        }
        return named(load, header, groups, label, distinguishers(header, label));
    }

    /**
     * A study for each label, in the order of the file. A blank label continues the one above, as merged cells do. Rows
     * that share a label but not their author, year or sample are different studies.
     */
    public static List<StudyRows> byLabel(SheetLoad load, Header header, int[] rows, int label, boolean bySample) {
        List<Integer> further = bySample ? distinguishers(header, label) : new ArrayList<>();
        further.removeIf(column -> numbersTheRows(header, column));
        return byLabel(load, header, rows, label, further);
    }

    /** A study for each label, as far as author and year agree. */
    static List<StudyRows> toAverage(SheetLoad load, Header header, int[] rows, int label) {
        Guess guess = new Guess(load, header);
        if (label < 0) {
            throw guess.refuse(
                    "no column names the studies, so none has repeats to average",
                    "Name that column with " + Setting.STUDY + ".");
        }
        List<Integer> further = distinguishers(header, label);
        List<Integer> samples = further.stream()
                .filter(column -> namesSamples(header.heading(column)) && !numbersTheRows(header, column))
                .toList();
        further.removeIf(column -> load.settings.study != null || namesSamples(header.heading(column)));
        List<StudyRows> studies = byLabel(load, header, rows, label, further);
        for (int column : samples) {
            if (studies.stream()
                    .anyMatch(study -> Arrays.stream(study.rows)
                                    .mapToObj(row -> load.sheet.text(row, column))
                                    .filter(text -> !text.isEmpty())
                                    .distinct()
                                    .count()
                            > 1)) {
                guess.warn(
                        "all rows of a label are averaged",
                        header.list(List.of(column)) + " shows several samples in some",
                        "to keep those apart, give each its own label");
            }
        }
        return studies;
    }

    private static boolean namesSamples(String heading) {
        return ColumnRole.SAMPLE.isNamedBy(heading) || CellText.squash(heading).startsWith("sample");
    }

    private static List<StudyRows> byLabel(
            SheetLoad load, Header header, int[] rows, int label, List<Integer> further) {
        Sheet sheet = load.sheet;
        Map<String, Integer> groupByKey = new HashMap<>();
        Map<String, String[]> lastDetails = new HashMap<>();
        int[] groupOfRow = new int[rows.length];
        String key = "";
        for (int i = 0; i < rows.length; i++) {
            Execution.checkpoint();
            if (!sheet.isEmpty(rows[i], label)) {
                key = key(sheet.text(rows[i], label));
            } else if (label >= 0 && i > 0) {
                load.note("Rows without a label continue the study above.");
            }
            String full = further.isEmpty()
                    ? key
                    : key
                            + details(
                                    load,
                                    rows[i],
                                    further,
                                    lastDetails.computeIfAbsent(key, k -> new String[further.size()]));
            Integer known = groupByKey.putIfAbsent(full, groupByKey.size());
            groupOfRow[i] = known == null ? groupByKey.size() - 1 : known;
            LoadResult.requireStudyLimit(sheet.name(), groupByKey.size());
        }
        List<StudyRows> studies = named(load, header, collect(rows, groupOfRow, groupByKey.size()), label, further);
        StudyNames.warnOfLikeNames(load, studies.stream().map(StudyRows::name).toList());
        return studies;
    }

    public StudyBuilder start(SheetLoad load) {
        return load.start(name, label, first());
    }

    int first() {
        return rows[0];
    }

    /** Labels are the same whatever their letter case or final full stop, and whatever a word processor did to their punctuation. */
    static String key(String label) {
        String text = label.endsWith(".") ? label.substring(0, label.length() - 1) : label;
        return text.toLowerCase(Locale.ROOT).replace('’', '\'').replace('–', '-');
    }

    /** The row's year, sample and so on. Where it has none, those last seen under its label. */
    private static String details(SheetLoad load, int row, List<Integer> columns, String[] last) {
        for (int i = 0; i < last.length; i++) {
            last[i] = load.cells.isGap(row, columns.get(i)) ? last[i] : key(load.sheet.text(row, columns.get(i)));
        }
        return "\n" + String.join("\n", last);
    }

    private static List<Integer> distinguishers(Header header, int label) {
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; label >= 0 && column < header.size(); column++) {
            String heading = header.heading(column);
            boolean source = ColumnRole.STUDY.isNamedBy(heading) && !ColumnRole.STUDY.isVaguelyNamedBy(heading);
            if (column != label
                    && (source || ColumnRole.YEAR.isNamedBy(heading) || ColumnRole.SAMPLE.isNamedBy(heading))) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** An "id" that is new in every row counts correlations, not samples. */
    private static boolean numbersTheRows(Header header, int column) {
        return CellText.squash(header.heading(column)).equals("id") && !header.repeats(column);
    }

    private static List<int[]> collect(int[] rows, int[] groupOfRow, int count) {
        int[] sizes = new int[count];
        for (int group : groupOfRow) {
            sizes[group]++;
        }
        List<int[]> groups = new ArrayList<>();
        for (int size : sizes) {
            groups.add(new int[size]);
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            groups.get(groupOfRow[i])[--sizes[groupOfRow[i]]] = rows[i];
        }
        return groups;
    }

    private static List<StudyRows> named(
            SheetLoad load, Header header, List<int[]> groups, int label, List<Integer> further) {
        List<String> names = StudyNames.of(load, header, groups, label, further);
        List<String> labels = label < 0 ? names : StudyNames.labels(load, header, groups, label, names);
        return IntStream.range(0, groups.size())
                .mapToObj(k -> new StudyRows(names.get(k), labels.get(k), groups.get(k)))
                .toList();
    }
}
