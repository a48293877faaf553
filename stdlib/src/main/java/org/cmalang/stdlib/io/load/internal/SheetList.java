package org.cmalang.stdlib.io.load.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.Guess;
import org.cmalang.stdlib.io.builder.internal.LoadResult;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.column.internal.AttributeColumns;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.heading.internal.SizeColumn;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.StatedSizes;
import org.cmalang.stdlib.study.Attribute;
import org.jspecify.annotations.Nullable;

/** The sheet of a workbook that lists the other sheets by name, with their sample sizes and attributes. */
final class SheetList {
    /** Excel cuts the name of a sheet at this length. */
    private static final int LONGEST_NAME = 31;

    private record Entry(String label, List<Integer> size, Map<String, Attribute> attributes) {}

    private final Map<String, Integer> sheetByKey = new HashMap<>();
    private final Settings settings;
    private final LoadResult result;
    private final Map<String, Entry> unusedByKey = new LinkedHashMap<>();
    private final Map<String, Entry> entryByKey = new HashMap<>();
    private @Nullable Header header;

    SheetList(List<String> sheetNames, Settings settings, LoadResult result) {
        this.settings = settings;
        this.result = result;
        for (int index = 0; index < sheetNames.size(); index++) {
            sheetByKey.put(key(sheetNames.get(index)), index);
        }
    }

    /** Whether this is the first sheet that has a column of sizes, and a column in which most cells name other sheets. */
    boolean isIn(Sheet sheet, int index) {
        return header == null
                && headerOf(sheet)
                        .filter(found -> !SizeColumn.find(found, settings).isEmpty() && labelColumn(found, index) >= 0)
                        .isPresent();
    }

    void read(Sheet sheet) {
        Header found = headerOf(sheet).orElseThrow();
        header = found;
        SheetLoad load = new SheetLoad(found.cells(), sheet.name(), settings, result);
        load.useHeadings(found.headings());
        int label = labelColumn(found, -1);
        int size = new Guess(load, found)
                .column(SizeColumn.find(found, settings), "the sample sizes", Setting.SIZE_COLUMN);
        AttributeColumns attributes = new AttributeColumns(load, found, List.of(label, size), List.of());
        for (int row = found.row() + 1; row < sheet.rows(); row++) {
            String name = sheet.text(row, label);
            double n = load.cells.size(row, size);
            boolean known = StatedSizes.arePossible(List.of(n));
            if (sheetByKey.containsKey(key(name)) && !known && !load.cells.isGap(row, size)) {
                throw load.error(
                        row,
                        size,
                        CellText.quote(sheet.text(row, size)) + " is not a sample size",
                        "It must be a whole number of subjects.");
            }
            Entry entry = new Entry(name, known ? List.of((int) n) : List.of(), attributes.values(name, row));
            if (!name.isEmpty() && entryByKey.put(key(name), entry) != null) {
                throw load.error(row, label, name + " is listed twice", "Give each sheet one row.");
            }
        }
        unusedByKey.putAll(new TreeMap<>(entryByKey));
    }

    /** The size that is listed for a sheet, or none. */
    List<Integer> sizeOf(String sheet) {
        Entry entry = entryByKey.get(key(sheet));
        return entry == null ? List.of() : entry.size;
    }

    Map<String, Attribute> attributesOf(String sheet) {
        unusedByKey.remove(key(sheet));
        Entry entry = entryByKey.get(key(sheet));
        return entry == null ? Map.of() : entry.attributes;
    }

    boolean hasColumn(@Nullable String heading) {
        return header != null && heading != null && header.column(heading) >= 0;
    }

    void warnOfUnused(String file) {
        unusedByKey
                .values()
                .forEach(entry -> result.warn(
                        file + ": these studies are listed, but no sheet of that name was read", entry.label));
    }

    private Optional<Header> headerOf(Sheet sheet) {
        Settings plain = new Settings();
        plain.missing = settings.missing;
        return LayoutSearch.in(sheet, plain).likelyHeader();
    }

    private int labelColumn(Header found, int ownSheet) {
        return found
                .where(column -> {
                    Set<String> texts = found.distinct(column);
                    long sheets = texts.stream()
                            .filter(text -> sheetByKey.getOrDefault(key(text), ownSheet) != ownSheet)
                            .count();
                    return 2 * sheets > texts.size()
                            && !found.repeats(column)
                            && found.where(other -> texts.contains(found.heading(other)))
                                    .isEmpty();
                })
                .stream()
                .findFirst()
                .orElse(-1);
    }

    private static String key(String name) {
        return CellText.squash(name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    }
}
