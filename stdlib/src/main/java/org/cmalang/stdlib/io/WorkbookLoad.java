package org.cmalang.stdlib.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.Workbook;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** Chooses the sheet of a workbook: the one asked for, or the first visible one that holds correlations. */
final class WorkbookLoad {
    /** Enough of a sheet to recognise it by. */
    private static final int ROWS_PREVIEWED = 2 * Recognition.ROWS_SEARCHED;

    private static final int MOST_SHEETS_PREVIEWED = 200;

    private WorkbookLoad() {}

    static Loaded load(Path file, String name, String title, LoadOptions options) {
        if (options.encoding != null) {
            throw new AnalysisException("encoding= does not apply, since " + name + " is a workbook", "Leave it out.");
        }
        try (Workbook workbook = Workbook.open(file, name)) {
            List<String> names = workbook.sheetNames();
            if (names.isEmpty()) {
                throw new AnalysisException(name + " has no sheets", "Check that it is the right file.");
            }
            List<Integer> candidates = options.sheet != null
                    ? List.of(indexOf(options.sheet, names, name))
                    : names.size() == 1 ? List.of(0) : withCorrelations(workbook, options);
            int chosen = candidates.get(0);
            Cells cells = new Cells(workbook.read(chosen), options.missing);
            boolean several = names.size() > 1 && (options.sheet != null || candidates.size() > 1);
            Intake intake = new Intake(cells, several ? names.get(chosen) : title, options);
            intake.note("Sheet " + CellText.quote(names.get(chosen)) + " of an xlsx workbook.");
            for (int other : candidates.subList(1, candidates.size())) {
                intake.warn(
                        "other sheets hold correlations too, and are read only if named with sheet=", names.get(other));
            }
            if (workbook.hiddenRows() > 0) {
                intake.warn("rows that are hidden or filtered out are read like the others (" + workbook.hiddenRows()
                        + ")");
            }
            if (workbook.isUncalculated()) {
                intake.warn("no formula has a saved value; open the file in a spreadsheet program and save it again");
            }
            return StudyFile.read(intake);
        }
    }

    /** If there is none, the largest sheet, whose reading will say what it lacks. */
    private static List<Integer> withCorrelations(Workbook workbook, LoadOptions options) {
        List<Integer> found = new ArrayList<>();
        int largest = 0;
        long mostCells = 0;
        for (int index = 0; index < Math.min(workbook.sheetNames().size(), MOST_SHEETS_PREVIEWED); index++) {
            if (!workbook.isHidden(index)) {
                Sheet sheet = workbook.preview(index, ROWS_PREVIEWED);
                if (holdsCorrelations(new Cells(sheet, options.missing), options)) {
                    found.add(index);
                }
                largest = (long) sheet.rows() * sheet.columns() > mostCells ? index : largest;
                mostCells = Math.max(mostCells, (long) sheet.rows() * sheet.columns());
            }
        }
        return found.isEmpty() ? List.of(largest) : found;
    }

    /** A code book names the columns too, but has no numbers. A sheet whose layout is at fault still holds data. */
    private static boolean holdsCorrelations(Cells cells, LoadOptions options) {
        boolean raw = options.layout == Layout.RAW;
        if (IntStream.range(0, cells.sheet().rows())
                .noneMatch(row -> raw ? !Prose.isAllText(cells, row) : cells.hasFraction(row))) {
            return false;
        }
        try {
            return new Recognition(cells, options).find().isPresent()
                    && cells.sheet().columns() > (raw ? 1 : 0);
        } catch (AnalysisException faultyLayout) {
            return true;
        }
    }

    private static int indexOf(String wanted, List<String> names, String file) {
        for (int index = 0; index < names.size(); index++) {
            if (names.get(index).strip().equalsIgnoreCase(wanted.strip())) {
                return index;
            }
        }
        int number = PairName.number(wanted);
        if (number < 1 || number > names.size()) {
            throw new AnalysisException(
                    file + " has no sheet " + wanted,
                    Spelling.suggestion(wanted, names) + "Its sheets are " + Words.list(names) + ".");
        }
        return number - 1;
    }
}
