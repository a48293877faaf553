package org.cmalang.stdlib.io.load.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.heading.internal.Candidates;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.TextRows;

/** What the settings change in a sheet before its layout is sought. */
final class SheetEdits {
    private SheetEdits() {}

    /** Whether the settings name columns by their letters, and no row of headings stands above the first numbers. */
    static boolean lacksHeadings(Cells cells, Settings settings) {
        String r = settings.r;
        if (r == null || !r.matches("((?i:column) ?)?[A-Z]{1,2}")) {
            return false;
        }
        Sheet sheet = cells.sheet();
        return IntStream.range(0, sheet.rows())
                .filter(row -> sheet.filled(row) > 1 || sheet.columns() == 1)
                .limit(1)
                .anyMatch(row -> cells.isNumeric(row, letterIndex(r))
                        && !TextRows.isAllText(cells, row + 1 < sheet.rows() ? row + 1 : row));
    }

    /** The sheet under the headings "column A", "column B" and so on. */
    static Cells withLetters(Cells cells) {
        List<String> letters = IntStream.range(0, cells.sheet().columns())
                .mapToObj(Header::place)
                .toList();
        return cells.of(cells.sheet().edited(-1, letters, new BitSet()));
    }

    /** The settings with "column C" wherever they say C. */
    static Settings withLetters(Settings given) {
        Settings settings = given.copy();
        settings.r = given.r == null ? null : place(given.r);
        settings.n = given.n == null ? null : place(given.n);
        settings.study = given.study == null ? null : place(given.study);
        settings.metric = given.metric == null ? null : place(given.metric);
        settings.controls = given.controls == null ? null : place(given.controls);
        settings.pair = given.pair.stream().map(SheetEdits::place).toList();
        settings.ignore = given.ignore.stream().map(SheetEdits::place).toList();
        return settings;
    }

    /** The sheet with the ignored columns emptied. They are sought in the first row of headings that has them all. */
    static Cells withoutIgnored(Cells cells, List<String> ignored, Optional<Header> likely) {
        Header header = Stream.concat(
                        likely.stream(),
                        IntStream.range(0, Math.min(cells.sheet().rows(), LayoutSearch.ROWS_SEARCHED))
                                .mapToObj(row -> Header.at(cells, row)))
                .filter(found -> ignored.stream().allMatch(heading -> found.column(heading) >= 0))
                .findFirst()
                .or(() -> likely)
                .orElseThrow(() -> new AnalysisException(
                        cells.sheet().name() + " has no headings, so no column can be ignored",
                        "Remove the column from the file."));
        BitSet emptied = new BitSet();
        for (String heading : ignored) {
            header.require(heading);
            Candidates.given(header, heading).best().forEach(emptied::set);
        }
        return cells.of(cells.sheet().edited(header.row(), header.headings(), emptied));
    }

    private static String place(String name) {
        return name.matches("[A-Z]{1,2}") ? "column " + name : name;
    }

    private static int letterIndex(String name) {
        return IntStream.range(0, 27 * 26)
                .filter(column -> CellText.squash(Header.place(column)).equals(CellText.squash(place(name))))
                .findFirst()
                .orElse(-1);
    }
}
