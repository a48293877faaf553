package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.Attribute;
import org.jspecify.annotations.Nullable;

/** The columns that have no other use, read as attributes of the studies. */
public final class AttributeColumns {
    /** A column with more values than this is no category, and its values are not worth sharing or comparing. */
    private static final int MOST_CATEGORIES = 1000;

    private record Column(int index, String name, boolean numeric, Map<String, Attribute> known) {}

    private final SheetLoad load;
    private final List<Column> columns = new ArrayList<>();

    public AttributeColumns(SheetLoad load, Header header, Collection<Integer> used, List<StudyRows> studies) {
        this(load, header, used, studies, List.of());
    }

    /** The {@code artefacts} are read elsewhere too, so they are not lost if they cannot be attributes. */
    AttributeColumns(
            SheetLoad load, Header header, Collection<Integer> used, List<StudyRows> studies, List<Integer> artefacts) {
        this.load = load;
        Set<Integer> taken = new HashSet<>(used);
        Set<String> names = new LinkedHashSet<>();
        List<Integer> perRow = new ArrayList<>();
        for (int index = 0; index < Math.min(load.sheet.columns(), header.savedWidth()); index++) {
            String name = CellText.identifier(header.heading(index));
            if (taken.contains(index) || header.sample(index).isEmpty()) {
                continue;
            }
            if (name.isEmpty()) {
                warnOfUnheaded(index);
            } else if (load.settings.repeats != Settings.Repeats.SEPARATE && mostlyVaries(index, studies)) {
                perRow.add(index);
            } else {
                String free = name;
                for (int copy = 2; !names.add(free); copy++) {
                    free = name + "_" + copy;
                }
                columns.add(new Column(index, free, !header.holdsText(index), new HashMap<>()));
            }
        }
        if (!names.isEmpty()) {
            load.note("Attributes: " + String.join(", ", names) + ".");
        }
        perRow.removeAll(artefacts);
        if (!perRow.isEmpty()) {
            load.note("Not kept, since they differ between the rows of a study: " + header.list(perRow) + ".");
        }
    }

    public void read(StudyBuilder study, int[] rows) {
        study.attributes().putAll(values(study.name(), rows));
    }

    /** The values that are the same in all these rows of a study. */
    public Map<String, Attribute> values(String study, int... rows) {
        Map<String, Attribute> values = new LinkedHashMap<>();
        for (Column column : columns) {
            Attribute found = null;
            boolean varies = false;
            for (int row : rows) {
                Attribute value = value(column, row);
                varies |= found != null && value != null && !same(found, value);
                found = found == null ? value : found;
            }
            if (varies) {
                load.warn(column.name + " differs between the rows of a study, so is left unknown for", study);
            } else if (found != null) {
                values.put(column.name, found);
            }
        }
        return values;
    }

    /** A first column without a heading holds the row numbers of R or pandas. */
    private void warnOfUnheaded(int index) {
        if (index > 0) {
            load.warn("these columns have no heading, and are not read", "column " + (index + 1));
        }
    }

    private @Nullable Attribute value(Column column, int row) {
        String text = load.sheet.text(row, column.index);
        if (column.numeric ? load.cells.isGap(text) : load.cells.isUnknown(text)) {
            return null;
        }
        Attribute value = column.known.get(text);
        if (value == null) {
            double number = column.numeric ? load.cells.number(row, column.index) : Double.NaN;
            value = Double.isNaN(number) ? text(column, text) : new Attribute.Numeric(number);
            if (column.known.size() < MOST_CATEGORIES) {
                column.known.put(text, value);
            }
        }
        return value;
    }

    private Attribute text(Column column, String text) {
        if (column.numeric) {
            load.warn(column.name + " holds numbers, but also this text", CellText.quote(text));
        } else if (column.known.size() < MOST_CATEGORIES) {
            String key = StudyRows.key(text);
            for (String other : column.known.keySet()) {
                if (Math.abs(other.length() - text.length()) < 2
                        && StudyRows.key(other).equals(key)) {
                    load.warn(
                            column.name + " has values that are spelled almost alike, and count as different",
                            CellText.quote(other) + " / " + CellText.quote(text));
                }
            }
        }
        // Scripts write in lower case what R and spreadsheets write in capitals.
        boolean truth = text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
        return new Attribute.Text(truth ? text.toLowerCase(Locale.ROOT) : text);
    }

    private static boolean same(Attribute one, Attribute other) {
        return (one instanceof Attribute.Text a && other instanceof Attribute.Text b)
                ? StudyRows.key(a.value()).equals(StudyRows.key(b.value()))
                : one.equals(other);
    }

    /** Such a column describes correlations, as their variances do, and not studies. */
    private boolean mostlyVaries(int column, List<StudyRows> studies) {
        int balance = 0;
        for (StudyRows study : studies.subList(0, Math.min(studies.size(), MOST_CATEGORIES))) {
            Set<String> values = new HashSet<>();
            for (int row : study.rows().length > 1 ? study.rows() : new int[0]) {
                if (!load.cells.isGap(row, column)) {
                    values.add(StudyRows.key(load.sheet.text(row, column)));
                }
            }
            balance += values.size() > 1 ? 1 : -values.size();
        }
        return balance > 0;
    }
}
