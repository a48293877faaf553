package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** Finds the layout of a sheet, or says why it has none. */
final class Recognition {
    /** How many rows of titles and notes may stand above the headings. */
    static final int ROWS_SEARCHED = 200;

    private static final int CELLS_SEARCHED = 60_000;

    /** The share of a diagonal that must be 1 for the rest to be reported as mistakes. */
    private static final double MOSTLY = 0.6;

    private final Cells cells;
    private final Sheet sheet;
    private final LoadOptions options;

    Recognition(Cells cells, LoadOptions options) {
        this.cells = cells;
        this.sheet = cells.sheet();
        this.options = options;
    }

    Reading require() {
        return find().orElseThrow(this::failure);
    }

    /** Clear readings come first, then those that lack something, whose readers say what. */
    Optional<Reading> find() {
        Layout asked = options.layout;
        if (sheet.rows() == 0) {
            return Optional.empty();
        }
        if (asked == Layout.FULL || asked == Layout.LOWER || asked == Layout.STACKED) {
            return Optional.of(MatrixText.as(cells, asked));
        }
        if (asked == Layout.RAW) {
            return likelyHeader().map(RawLayout::new);
        }
        if (StoredCsv.isIn(sheet)
                && options.allows(Layout.LONG)
                && options.r == null
                && options.n == null
                && options.study == null) {
            return Optional.of(new StoredCsv());
        }
        Optional<Reading> found = search(true);
        found = found.isEmpty() && asked == null
                ? MatrixText.recognise(cells, 1)
                        .filter(text -> !text.labelled())
                        .map(text -> text)
                : found;
        found = found.isEmpty() ? search(false) : found;
        return found.isEmpty() && options.allows(Layout.TABLE)
                ? MatrixText.recognise(cells, MOSTLY).map(text -> text)
                : found;
    }

    /** Unless a row of headings is clear, one directly below it wins: the upper is a title, or names groups of columns. */
    private Optional<Reading> search(boolean certain) {
        Optional<Reading> found = Optional.empty();
        for (int row = 0, searched = 0;
                row < Math.min(sheet.rows(), ROWS_SEARCHED) && searched < CELLS_SEARCHED;
                row++) {
            Execution.checkpoint();
            searched += sheet.width(row);
            if (found.isPresent()
                    && (isClear(found.get()) || !(Prose.isAllText(cells, row) || TableShape.isHeadings(cells, row)))) {
                break;
            }
            if (!cells.hasFraction(row) && (sheet.filled(row) > 1 || sheet.columns() == 1)) {
                Optional<Reading> here = under(Header.at(cells, row), certain);
                found = here.isPresent() ? here : found;
            }
        }
        return found;
    }

    private Optional<Reading> under(Header header, boolean certain) {
        Columns columns = Columns.of(header, options);
        Reading byColumns = options.layout == Layout.TABLE
                ? null
                : columns.recognise(options).orElse(null);
        boolean sized = byColumns instanceof WideLayout wide
                ? wide.hasSizes()
                : !columns.sizes().isEmpty();
        boolean clear = isClear(byColumns);
        if (!clear && options.allows(Layout.TABLE) && options.r == null && TableShape.isHeadings(cells, header.row())) {
            Optional<TableLayout> table = TableLayout.recognise(header, options, certain);
            if (table.isPresent()) {
                return Optional.of(table.get());
            }
        }
        boolean complete = sized || (clear && !options.sizes.isEmpty());
        return complete || !certain ? Optional.ofNullable(byColumns) : Optional.empty();
    }

    private static boolean isClear(@Nullable Reading reading) {
        return reading instanceof WideLayout wide
                ? wide.pairs().areCertain()
                : reading instanceof LongLayout || reading instanceof TableLayout;
    }

    /** The fullest row of text above the first row that is mostly numbers. */
    private Optional<Header> likelyHeader() {
        int best = -1;
        for (int row = 0; row < Math.min(sheet.rows(), ROWS_SEARCHED); row++) {
            boolean text = Prose.isAllText(cells, row);
            if (text
                    && (best < 0
                            || sheet.filled(row) > sheet.filled(best)
                            || (sheet.filled(row) == sheet.filled(best) && sheet.followsBlank(row)))) {
                best = row;
            } else if (!text
                    && best >= 0
                    && sheet.filled(best) > 1
                    && !sheet.followsBlank(row)
                    && (row + 1 == sheet.rows() || !Prose.isAllText(cells, row + 1))) {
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
                    "Add headings such as study, n, r. For bare matrices, give layout=full, lower or stacked, and n=[...].");
        }
        List<@Nullable String> wanted = new ArrayList<>(Arrays.asList(options.r, options.n));
        wanted.addAll(options.pair);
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
                (options.layout == null
                                ? "found no correlations in " + sheet.name()
                                : sheet.name() + " does not fit layout=" + options.layout.keyword())
                        + "; row " + sheet.line(header.row()) + " has " + headings,
                advice(header));
    }

    private String advice(Header header) {
        if (header.headings().stream().anyMatch(CorrelationHeading::isTransformed)) {
            return "If the columns hold Fisher's z, turn it into correlations with tanh(z). If Z is a variable, declare it.";
        }
        if (options.layout == Layout.LONG) {
            return "It needs columns such as var1, var2 and r. Name them with pair=[...] and r=.";
        }
        if (options.layout == Layout.TABLE) {
            return "A table names its variables in the rows, and repeats their names or numbers in the headings.";
        }
        return "Head a column of correlations r, or name it with r=; or head a column for each pair, as in Math_Verbal, and declare the variables."
                + " If the rows are observations, add layout=raw.";
    }
}
