package org.cmalang.stdlib.io.table.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.LayoutReader;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.column.internal.StudyNames;
import org.cmalang.stdlib.io.heading.internal.PairNames;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.io.sheet.internal.TextRows;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.internal.Metric;
import org.cmalang.stdlib.text.internal.Words;

/**
 * Matrices without headings or sizes, in metaSEM's three forms. All include the diagonal.
 *
 * @param lines the rows of the sheet that hold numbers
 * @param left the column in which they start
 * @param labelled whether the column before it names the variable of each row
 * @param p the number of variables
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; a million rows should not be boxed.
public record BareMatrices(Cells cells, LayoutKind layout, int[] lines, int left, boolean labelled, int p)
        implements LayoutReader {
    /** The form that was asked for. */
    public static BareMatrices as(Cells cells, LayoutKind layout, Settings settings) {
        Sheet sheet = cells.sheet();
        int[] lines = numericLines(cells);
        if (lines.length == 0) {
            throw new AnalysisException(
                    sheet.name() + " has no rows of numbers", "Check the file, or leave out " + Setting.LAYOUT + ".");
        }
        BareMatrices text = of(cells, layout, lines);
        if (text.p < 2 || lines.length % text.linesPerStudy() != 0) {
            String shape = Words.count(lines.length, "row", "rows") + " of up to "
                    + Words.count(widest(sheet, lines) - text.left, "value", "values");
            throw new AnalysisException(
                    sheet.name() + " does not fit " + Setting.LAYOUT.with(layout.keyword()) + " ("
                            + layout.description() + "): it has " + shape,
                    layout == LayoutKind.STACKED
                            ? "With the diagonal, 2 variables take 3 values, 3 take 6, 4 take 10 and so on. Check the layout."
                            : "Each study takes as many rows as it has variables. Look for a missing row, or check the layout.");
        }
        return text;
    }

    /** The form under which at least this share of the diagonal is 1 or a gap, or for covariances is positive. */
    public static Optional<BareMatrices> recognise(Cells cells, double share, Settings settings) {
        boolean covariances = settings.fixedMetric().equals(Optional.of(Metric.COV));
        int[] lines = numericLines(cells);
        BareMatrices best = null;
        double bestShare = share;
        for (LayoutKind layout : List.of(LayoutKind.STACKED, LayoutKind.FULL, LayoutKind.LOWER)) {
            BareMatrices text = of(cells, layout, lines);
            boolean fits = text.p > 1
                    && lines.length % text.linesPerStudy() == 0
                    && (layout != LayoutKind.LOWER || cells.sheet().width(lines[0]) <= text.left + 1);
            if (fits && text.diagonalShare(covariances) >= bestShare) {
                best = text;
                bestShare = text.diagonalShare(covariances);
            }
        }
        return Optional.ofNullable(best);
    }

    private static BareMatrices of(Cells cells, LayoutKind layout, int[] lines) {
        int edge = Arrays.stream(lines).map(cells.sheet()::firstFilled).min().orElse(0);
        boolean labelled = layout != LayoutKind.STACKED
                && Arrays.stream(lines)
                        .noneMatch(row ->
                                cells.isNumeric(row, edge) || cells.sheet().isEmpty(row, edge));
        int left = labelled ? edge + 1 : edge;
        int width = usualWidth(cells.sheet(), layout, lines, left) - left;
        // A triangle of p variables with its diagonal has as many cells as p + 1 variables have pairs.
        int p = layout == LayoutKind.STACKED ? Pairs.variablesFor(width).orElse(0) - 1 : width;
        return new BareMatrices(cells, layout, lines, left, labelled, p);
    }

    /** Where the lines of a matrix end, by the usual line, so that the fault is reported for a line with a value too many. */
    private static int usualWidth(Sheet sheet, LayoutKind layout, int[] lines, int left) {
        if (!sheet.isSpaced() || lines.length == 0) {
            return widest(sheet, lines);
        }
        if (layout != LayoutKind.LOWER) {
            return Arrays.stream(lines).map(sheet::width).sorted().toArray()[(lines.length - 1) / 2];
        }
        int p = 1;
        while (p < lines.length && sheet.width(lines[p]) > left + 1) {
            p++;
        }
        return left + p;
    }

    private static int widest(Sheet sheet, int[] lines) {
        return Arrays.stream(lines).map(sheet::width).max().orElse(0);
    }

    /** A line with a fraction counts whatever else it holds, so that its faults are reported. */
    private static int[] numericLines(Cells cells) {
        Sheet sheet = cells.sheet();
        return IntStream.range(0, sheet.rows())
                .filter(row -> cells.hasFraction(row) || isNumbers(cells, row) || opensTriangle(cells, row))
                .filter(row -> !TextRows.isNote(sheet, row) && !TextRows.isRule(cells, row))
                .toArray();
    }

    private static boolean isNumbers(Cells cells, int row) {
        return IntStream.range(0, cells.sheet().width(row))
                .allMatch(column -> cells.isGap(row, column) || cells.isNumeric(row, column));
    }

    /** A label and a 1, above a row that has a label too. "Study 1" above a bare matrix is a title. */
    private static boolean opensTriangle(Cells cells, int row) {
        Sheet sheet = cells.sheet();
        return sheet.filled(row) == 2
                && cells.correlation(row, sheet.width(row) - 1) == 1
                && row + 1 < sheet.rows()
                && cells.hasFraction(row + 1)
                && !isNumbers(cells, row + 1);
    }

    @Override
    public void readInto(SheetLoad load) {
        List<Integer> variables = nameVariables(load);
        int count = lines.length / linesPerStudy();
        load.expectStudies(count);
        if (load.settings.sizes.isEmpty()) {
            throw new AnalysisException(
                    load.sheet.name() + " holds " + Words.count(count, "matrix", "matrices") + " but no sample sizes",
                    "Give one for each, in order, as in " + Setting.SIZES.with("103", "69") + ".");
        }
        List<String> names = StudyNames.numbered(load, count);
        for (int study = 0; study < count; study++) {
            StudyBuilder builder = load.start(names.get(study), names.get(study), row(study, 0));
            if (hasWholeLines(builder, study)) {
                for (int i = 0; i < p; i++) {
                    for (int j = 0; j <= (layout == LayoutKind.FULL ? p - 1 : i); j++) {
                        builder.correlations.read(
                                variable(load, variables, study, i),
                                variable(load, variables, study, j),
                                row(study, i),
                                column(i, j));
                    }
                }
            }
            builder.finish();
        }
    }

    private int variable(SheetLoad load, List<Integer> variables, int study, int i) {
        return labelled
                ? load.variables.indexOf(TableLabel.of(cells.sheet().text(row(study, i), left - 1))
                        .name())
                : variables.get(i);
    }

    /** The index of each column. A line of p names directly above is used, unless it could also be a title of p words. */
    private List<Integer> nameVariables(SheetLoad load) {
        Sheet sheet = cells.sheet();
        int above = lines[0] - 1;
        List<String> names = above < 0 || layout == LayoutKind.STACKED || sheet.filled(above) != p
                ? List.of()
                : IntStream.range(left, left + p)
                        .mapToObj(column -> sheet.text(above, column))
                        .toList();
        Set<String> keys = PairNames.keys(names);
        boolean named = !labelled
                && keys.size() == p
                && !keys.contains("")
                && keys.containsAll(PairNames.keys(load.settings.variables))
                && (!sheet.isSpaced() || !Collections.disjoint(PairNames.keys(load.settings.known()), keys));
        if (!labelled && !named) {
            load.variables.number(p);
        }
        load.passOver(IntStream.range(0, sheet.rows())
                .filter(row -> Arrays.binarySearch(lines, row) < 0 && !(named && row == above))
                .boxed()
                .toList());
        return named
                ? names.stream().map(load.variables::indexOf).toList()
                : IntStream.range(0, p).boxed().toList();
    }

    private boolean hasWholeLines(StudyBuilder builder, int study) {
        Sheet sheet = cells.sheet();
        for (int i = 0; i < linesPerStudy(); i++) {
            int row = row(study, i);
            int expected = layout == LayoutKind.LOWER ? i + 1 : layout == LayoutKind.FULL ? p : Pairs.count(p + 1);
            if (sheet.width(row) - left > expected || sheet.savedWidth(row) - left < expected) {
                builder.fault(
                        row,
                        -1,
                        "the row has " + Words.count(sheet.width(row) - left, "value", "values") + " where the "
                                + layout.keyword() + " layout needs " + expected,
                        "Write NA for each gap, and check the layout.");
            }
        }
        return !builder.hasFaults();
    }

    private double diagonalShare(boolean covariances) {
        int ones = 0;
        int others = 0;
        for (int study = 0; study < Math.min(lines.length / linesPerStudy(), 100); study++) {
            for (int i = 0; i < p; i++) {
                double value = cells.statistic(row(study, i), column(i, i));
                boolean one = covariances ? value > 0 : value == 1;
                ones += one ? 1 : 0;
                others += one || cells.isGap(row(study, i), column(i, i)) ? 0 : 1;
            }
        }
        return ones < 2 ? 0 : (double) ones / (ones + others);
    }

    private int linesPerStudy() {
        return layout == LayoutKind.STACKED ? 1 : p;
    }

    private int row(int study, int i) {
        return layout == LayoutKind.STACKED ? lines[study] : lines[study * p + i];
    }

    /** When stacked, column j of the triangle follows the p + (p - 1) + ... cells of the j columns before it. */
    private int column(int i, int j) {
        return left + (layout == LayoutKind.STACKED ? j * p - j * (j - 1) / 2 + i - j : j);
    }
}
