package org.cmalang.stdlib.io.load.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.LayoutReader;
import org.cmalang.stdlib.io.builder.internal.LoadResult;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.column.internal.RawLayout;
import org.cmalang.stdlib.io.column.internal.StudyColumns;
import org.cmalang.stdlib.io.column.internal.WideLayout;
import org.cmalang.stdlib.io.heading.internal.CorrelationHeading;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.TextRows;
import org.cmalang.stdlib.io.stored.internal.StoredCsv;
import org.cmalang.stdlib.io.table.internal.BareMatrices;
import org.cmalang.stdlib.io.table.internal.TableLayout;
import org.cmalang.stdlib.io.table.internal.TableShape;
import org.cmalang.stdlib.study.internal.Metric;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** Finds the layout of a sheet, or says why it has none. */
final class LayoutSearch {
    /** How many rows of titles and notes may stand above the headings. */
    static final int ROWS_SEARCHED = 200;

    private static final int CELLS_SEARCHED = 60_000;

    /** The share of a diagonal that must be 1 for the rest to be reported as mistakes. */
    private static final double MOSTLY = 0.6;

    private final Cells cells;
    private final Sheet sheet;
    private final Settings settings;

    private LayoutSearch(Cells cells, Settings settings) {
        this.cells = cells;
        this.sheet = cells.sheet();
        this.settings = settings;
    }

    /** A search in the sheet as the settings change it. */
    static LayoutSearch in(Sheet sheet, Settings given) {
        Cells cells = new Cells(sheet, given.missing);
        LayoutSearch search = SheetEdits.lacksHeadings(cells, given)
                ? new LayoutSearch(SheetEdits.withLetters(cells), SheetEdits.withLetters(given))
                : new LayoutSearch(cells, given);
        return given.ignore.isEmpty() || sheet.rows() == 0
                ? search
                : new LayoutSearch(
                        SheetEdits.withoutIgnored(search.cells, search.settings.ignore, search.likelyHeader()),
                        search.settings);
    }

    SheetLoad newLoad(String title, LoadResult result) {
        return new SheetLoad(cells, title, settings, result);
    }

    /** Finds the layout and reads the studies. */
    void readInto(SheetLoad load) {
        LayoutReader reader = find().orElseThrow(this::failure);
        settings.requireApplicable(reader.layout());
        load.result.setLayout(reader.layout(), reader instanceof StoredCsv);
        reader.readInto(load);
    }

    /** Whether the sheet holds only values such as z or d, which the settings do not ask for. */
    boolean needsConversion() {
        try {
            return settings.metric == null
                    && find().filter(LayoutReader::needsConversion).isPresent();
        } catch (AnalysisException faultyLayout) {
            return false;
        }
    }

    /** A code book names the columns too, but has no numbers. A sheet whose layout is at fault still holds data. */
    boolean holdsCorrelations() {
        boolean anyNumbers = settings.layout == LayoutKind.RAW || settings.converts();
        if (IntStream.range(0, sheet.rows())
                .noneMatch(row -> anyNumbers ? !TextRows.isAllText(cells, row) : cells.hasFraction(row))) {
            return false;
        }
        try {
            return find().isPresent() && sheet.columns() > (anyNumbers ? 1 : 0);
        } catch (AnalysisException faultyLayout) {
            return true;
        }
    }

    /** Clear readings come first, then those that lack something, whose readers say what. */
    private Optional<LayoutReader> find() {
        LayoutKind asked = settings.layout;
        if (sheet.rows() == 0) {
            return Optional.empty();
        }
        if (asked != null && asked.isBare()) {
            return Optional.of(BareMatrices.as(cells, asked, settings));
        }
        if (asked == LayoutKind.RAW) {
            return likelyHeader().map(RawLayout::new);
        }
        if (StoredCsv.isIn(sheet)
                && settings.allows(LayoutKind.LONG)
                && settings.r == null
                && settings.n == null
                && settings.metric == null
                && settings.study == null) {
            return Optional.of(new StoredCsv());
        }
        Optional<LayoutReader> found = search(true);
        found = found.isEmpty() && asked == null
                ? BareMatrices.recognise(cells, 1, settings)
                        .filter(text -> !text.labelled())
                        .map(text -> text)
                : found;
        found = found.isEmpty() ? search(false) : found;
        return found.isEmpty() && settings.allows(LayoutKind.TABLE)
                ? BareMatrices.recognise(cells, MOSTLY, settings).map(text -> text)
                : found;
    }

    /** Unless a row of headings is clear, one directly below it wins: the upper is a title, or names groups of columns. */
    private Optional<LayoutReader> search(boolean certain) {
        Optional<LayoutReader> found = Optional.empty();
        for (int row = 0, searched = 0;
                row < Math.min(sheet.rows(), ROWS_SEARCHED) && searched < CELLS_SEARCHED;
                row++) {
            Execution.checkpoint();
            searched += sheet.width(row);
            if (found.isPresent()
                    && (found.get().isCertain()
                            || !(TextRows.isAllText(cells, row) || TableShape.isHeadings(cells, row)))) {
                break;
            }
            if (!cells.hasFraction(row) && (sheet.filled(row) > 1 || sheet.columns() == 1)) {
                Optional<LayoutReader> here = under(Header.at(cells, row), certain);
                found = here.isPresent() ? here : found;
            }
        }
        return found;
    }

    private Optional<LayoutReader> under(Header header, boolean certain) {
        StudyColumns columns = StudyColumns.of(header, settings);
        LayoutReader byColumns = settings.layout == LayoutKind.TABLE
                ? null
                : columns.recognise(settings).orElse(null);
        boolean sized = !columns.sizes().isEmpty() || (byColumns instanceof WideLayout wide && wide.hasSizesByPair());
        boolean clear = byColumns != null && byColumns.isCertain();
        if (!clear
                && settings.allows(LayoutKind.TABLE)
                && settings.r == null
                && TableShape.isHeadings(cells, header.row())) {
            Optional<TableLayout> table = TableLayout.recognise(header, settings, certain);
            if (table.isPresent()) {
                return Optional.of(table.get());
            }
        }
        boolean complete = sized || (clear && !settings.sizes.isEmpty());
        return complete || !certain ? Optional.ofNullable(byColumns) : Optional.empty();
    }

    /** The fullest row of text above the first row that is mostly numbers. */
    Optional<Header> likelyHeader() {
        int best = -1;
        for (int row = 0; row < Math.min(sheet.rows(), ROWS_SEARCHED); row++) {
            boolean text = TextRows.isAllText(cells, row);
            if (text
                    && (best < 0
                            || sheet.filled(row) > sheet.filled(best)
                            || (sheet.filled(row) == sheet.filled(best) && sheet.followsBlank(row)))) {
                best = row;
            } else if (!text
                    && best >= 0
                    && sheet.filled(best) > 1
                    && !sheet.followsBlank(row)
                    && (row + 1 == sheet.rows() || !TextRows.isAllText(cells, row + 1))) {
                break;
            }
        }
        return best < 0 ? Optional.empty() : Optional.of(Header.at(cells, best));
    }

    private AnalysisException failure() {
        if (sheet.rows() == 0) {
            return new AnalysisException(sheet.name() + " is empty", "Check that it was saved completely.");
        }
        Header header = likelyHeader().orElse(null);
        if (header == null) {
            return new AnalysisException(
                    sheet.name() + " has no row of headings, and is not a set of matrices with 1 on their diagonals",
                    "Add headings such as study, n, r; or name the columns by their letters, as in "
                            + Setting.CORRELATION_COLUMN.with("C") + " "
                            + Setting.SIZE_COLUMN.with("B") + ". For bare matrices, give "
                            + Setting.LAYOUT.with(LayoutKind.FULL.keyword()) + ", lower or stacked, and "
                            + Setting.SIZES + ".");
        }
        List<@Nullable String> wanted = new ArrayList<>(Arrays.asList(settings.r, settings.n));
        wanted.addAll(settings.pair);
        for (String heading : wanted) {
            if (heading != null && header.column(heading) < 0) {
                return header.noSuchColumn(heading);
            }
        }
        String headings = Words.list(header.headings().stream()
                .filter(heading -> !heading.isEmpty())
                .map(CellText::quote)
                .toList());
        return new AnalysisException(
                (settings.layout == null
                                ? "found no correlations in " + sheet.name()
                                : sheet.name() + " does not fit " + Setting.LAYOUT.with(settings.layout.keyword()))
                        + "; row " + sheet.line(header.row()) + " has " + headings,
                advice(header));
    }

    private String advice(Header header) {
        if (header.headings().stream().anyMatch(CorrelationHeading::isTransformed)) {
            return "If the columns hold Fisher's z, add " + Setting.METRIC.with(Metric.Z.keyword())
                    + ". If Z is a variable, declare it with " + Setting.EXPECTED_VARIABLES + ".";
        }
        if (settings.layout == LayoutKind.LONG) {
            return "It needs columns such as var1, var2 and r. Name them with " + Setting.PAIR_COLUMNS + " and "
                    + Setting.CORRELATION_COLUMN + ".";
        }
        if (settings.layout == LayoutKind.TABLE) {
            return "A table names its variables in the rows, and repeats their names or numbers in the headings.";
        }
        List<Integer> possible = header.where(header::holdsCorrelations);
        return (possible.isEmpty() ? "" : "Most values of " + header.list(possible) + " lie between -1 and 1. ")
                + "Name the column of correlations with " + Setting.CORRELATION_COLUMN
                + ", or head a column for each pair, as in Math_Verbal. If the rows are observations, add "
                + Setting.LAYOUT.with(LayoutKind.RAW.keyword()) + ".";
    }
}
