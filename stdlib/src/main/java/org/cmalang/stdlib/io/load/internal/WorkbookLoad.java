package org.cmalang.stdlib.io.load.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.LoadResult;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.heading.internal.PairName;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.workbook.internal.Workbook;
import org.cmalang.stdlib.io.workbook.internal.Worksheet;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** Reads the sheet that the settings name, or all of them, or the first visible one that holds correlations. */
record WorkbookLoad(Workbook workbook, String file, Settings settings, LoadResult result) {
    /** Enough of a sheet to recognise it by. */
    private static final int ROWS_PREVIEWED = 2 * LayoutSearch.ROWS_SEARCHED;

    private static final int MOST_SHEETS_PREVIEWED = 200;
    private static final int MAX_SHEETS = 5000;

    /** {@code title} names a study that has no other name. */
    void read(String title) {
        List<String> names = workbook.sheetNames();
        if (names.isEmpty()) {
            throw new AnalysisException(file + " has no sheets", "Check that it is the right file.");
        }
        if (Settings.ALL_SHEETS.equals(settings.sheet) && named(Settings.ALL_SHEETS) < 0) {
            readAll();
            return;
        }
        List<Integer> candidates = settings.sheet != null
                ? List.of(indexOf(settings.sheet))
                : names.size() == 1 ? List.of(0) : withCorrelations();
        int chosen = candidates.get(0);
        boolean several = names.size() > 1 && (settings.sheet != null || candidates.size() > 1);
        result.note(workbook.describe(chosen));
        read(chosen, several ? names.get(chosen) : title, settings, load -> {
            for (int other : candidates.subList(1, candidates.size())) {
                load.warn(
                        "other sheets hold correlations too, and are read only with " + Setting.SHEET + " or "
                                + Setting.SHEET.with(Settings.ALL_SHEETS),
                        names.get(other));
            }
        });
    }

    private void readAll() {
        List<String> names = workbook.sheetNames();
        if (names.size() > MAX_SHEETS) {
            throw new AnalysisException(
                    file + " has more than 5,000 sheets, which is the limit", "Put the studies in one sheet.");
        }
        SheetList list = new SheetList(names, settings, result);
        List<Integer> chosen = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            Sheet preview = workbook.read(index, ROWS_PREVIEWED).sheet();
            if (list.isIn(preview, index)) {
                list.read(workbook.read(index).sheet());
                result.note("Sample sizes from the sheet " + CellText.quote(names.get(index)) + ".");
            } else if (!workbook.isHidden(index) && searchIn(preview).holdsCorrelations()) {
                chosen.add(index);
            } else if (preview.rows() > 0) {
                result.warn(
                        file + ": these sheets are hidden or hold no correlations, and are not read", names.get(index));
            }
        }
        requireSheets(chosen.size());
        result.note("Sheets: " + Words.list(chosen.stream().map(names::get).toList()) + ".");
        Set<String> studyNames = new HashSet<>();
        for (int k = 0; k < chosen.size(); k++) {
            String name = names.get(chosen.get(k));
            Settings own = settings.copy();
            own.sizes = settings.sizes.isEmpty()
                    ? list.sizeOf(name)
                    : List.of(settings.sizes.get(Math.min(k, settings.sizes.size() - 1)));
            own.n = own.sizes.isEmpty() ? own.n : null;
            own.study = list.hasColumn(own.study) ? null : own.study;
            Map<String, Attribute> attributes = new LinkedHashMap<>(Map.of("sheet", new Attribute.Text(name)));
            attributes.putAll(list.attributesOf(name));
            read(
                    chosen.get(k),
                    name,
                    own,
                    load -> load.joinOtherSheets(
                            study -> studyNames.add(study) ? study : study + " (" + name + ")", attributes));
        }
        list.warnOfUnused(file);
    }

    private void requireSheets(int count) {
        if (count == 0) {
            throw new AnalysisException(
                    "no visible sheet of " + file + " holds correlations",
                    "To see what a sheet lacks, name it with " + Setting.SHEET + ".");
        }
        if (settings.sizes.size() > 1 && settings.sizes.size() != count) {
            throw new AnalysisException(
                    settings.sizes.size() + " sample sizes are given, but " + file + " has "
                            + Words.count(count, "sheet", "sheets") + " of correlations",
                    "Give one for each, in order.");
        }
    }

    private void read(int index, String title, Settings own, Consumer<SheetLoad> prepare) {
        Worksheet worksheet = workbook.read(index);
        LayoutSearch search = LayoutSearch.in(worksheet.sheet(), own);
        SheetLoad load = search.newLoad(title, result);
        prepare.accept(load);
        if (worksheet.hiddenRows() > 0) {
            load.warn("rows that are hidden or filtered out are read like the others (" + worksheet.hiddenRows() + ")");
        }
        if (worksheet.isUncalculated()) {
            load.warn(
                    "no formula has a saved value; open the file in a spreadsheet program, calculate it and save it again");
        }
        search.readInto(load);
    }

    /** Those with plain correlations come first. If there is none, the largest sheet, whose reading will say what it lacks. */
    private List<Integer> withCorrelations() {
        List<Integer> found = new ArrayList<>();
        List<Integer> toConvert = new ArrayList<>();
        int largest = 0;
        long mostCells = 0;
        for (int index = 0; index < Math.min(workbook.sheetNames().size(), MOST_SHEETS_PREVIEWED); index++) {
            if (!workbook.isHidden(index)) {
                Sheet sheet = workbook.read(index, ROWS_PREVIEWED).sheet();
                LayoutSearch search = searchIn(sheet);
                if (search.holdsCorrelations()) {
                    (search.needsConversion() ? toConvert : found).add(index);
                }
                largest = (long) sheet.rows() * sheet.columns() > mostCells ? index : largest;
                mostCells = Math.max(mostCells, (long) sheet.rows() * sheet.columns());
            }
        }
        found.addAll(toConvert);
        return found.isEmpty() ? List.of(largest) : found;
    }

    /** The columns to ignore need not be in every sheet. */
    private LayoutSearch searchIn(Sheet sheet) {
        Settings anyColumns = settings.copy();
        anyColumns.ignore = List.of();
        return LayoutSearch.in(sheet, anyColumns);
    }

    private int named(String wanted) {
        List<String> names = workbook.sheetNames();
        return IntStream.range(0, names.size())
                .filter(index -> names.get(index).strip().equalsIgnoreCase(wanted.strip()))
                .findFirst()
                .orElse(-1);
    }

    private int indexOf(String wanted) {
        List<String> names = workbook.sheetNames();
        int index = named(wanted) >= 0 ? named(wanted) : PairName.number(wanted) - 1;
        if (index < 0 || index >= names.size()) {
            throw new AnalysisException(
                    file + " has no sheet " + wanted,
                    Spelling.suggestion(wanted, names) + "Its sheets are " + Words.list(names) + ".");
        }
        return index;
    }
}
