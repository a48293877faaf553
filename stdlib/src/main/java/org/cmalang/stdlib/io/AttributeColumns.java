package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.Attribute;
import org.jspecify.annotations.Nullable;

/** The columns that have no other use, read as attributes of the studies. */
final class AttributeColumns {
    /** A column with more values than this is no category, and its values are not worth sharing or comparing. */
    private static final int MOST_CATEGORIES = 1000;

    private record Column(int index, String name, boolean numeric, Map<String, Attribute> known) {}

    private final Intake intake;
    private final List<Column> columns = new ArrayList<>();

    AttributeColumns(Intake intake, Header header, Collection<Integer> used, List<StudyRows> studies) {
        this.intake = intake;
        Set<Integer> taken = new HashSet<>(used);
        Set<String> names = new LinkedHashSet<>();
        List<Integer> perRow = new ArrayList<>();
        for (int index = 0; index < Math.min(intake.sheet.columns(), header.savedWidth()); index++) {
            String name = identifier(header.heading(index));
            if (taken.contains(index) || header.sample(index).isEmpty()) {
                continue;
            }
            if (name.isEmpty()) {
                warnOfUnheaded(index);
            } else if (mostlyVaries(index, studies)) {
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
            intake.note("Attributes: " + String.join(", ", names) + ".");
        }
        if (!perRow.isEmpty()) {
            intake.note("Not kept, since they differ between the rows of a study: " + header.list(perRow) + ".");
        }
    }

    void read(Draft draft, int[] rows) {
        for (Column column : columns) {
            Attribute found = null;
            boolean varies = false;
            for (int row : rows) {
                Attribute value = value(column, row);
                varies |= found != null && value != null && !same(found, value);
                found = found == null ? value : found;
            }
            if (varies) {
                intake.warn(column.name + " differs between the rows of a study, so is left unknown for", draft.name());
            } else if (found != null) {
                draft.attributes().put(column.name, found);
            }
        }
    }

    /** "Mean age (years)" becomes Mean_age_years, which a script can write. */
    static String identifier(String heading) {
        StringBuilder name = new StringBuilder();
        boolean gap = false;
        for (char c : heading.replace("%", " percent ").replace('²', '2').toCharArray()) {
            if (Character.isLetterOrDigit(c) || c == '_') {
                name.append(name.isEmpty() ? Character.isDigit(c) ? "_" : "" : gap ? "_" : "")
                        .append(c);
            }
            gap = !Character.isLetterOrDigit(c) && c != '_';
        }
        return name.toString();
    }

    /** The words of a heading or a label, in lower case. */
    static List<String> words(String text) {
        return Arrays.stream(identifier(text).toLowerCase(Locale.ROOT).split("_"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** A first column without a heading holds the row numbers of R or pandas. */
    private void warnOfUnheaded(int index) {
        if (index > 0) {
            intake.warn("these columns have no heading, and are not read", "column " + (index + 1));
        }
    }

    private @Nullable Attribute value(Column column, int row) {
        String text = intake.sheet.text(row, column.index);
        if (column.numeric ? intake.cells.isGap(text) : intake.cells.isUnknown(text)) {
            return null;
        }
        Attribute value = column.known.get(text);
        if (value == null) {
            double number = column.numeric ? intake.cells.number(row, column.index) : Double.NaN;
            value = Double.isNaN(number) ? text(column, text) : new Attribute.Numeric(number);
            if (column.known.size() < MOST_CATEGORIES) {
                column.known.put(text, value);
            }
        }
        return value;
    }

    private Attribute text(Column column, String text) {
        if (column.numeric) {
            intake.warn(column.name + " holds numbers, but also this text", CellText.quote(text));
        } else if (column.known.size() < MOST_CATEGORIES) {
            String key = StudyRows.key(text);
            for (String other : column.known.keySet()) {
                if (Math.abs(other.length() - text.length()) < 2
                        && StudyRows.key(other).equals(key)) {
                    intake.warn(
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
                if (!intake.cells.isGap(row, column)) {
                    values.add(StudyRows.key(intake.sheet.text(row, column)));
                }
            }
            balance += values.size() > 1 ? 1 : -values.size();
        }
        return balance > 0;
    }
}
