package org.cmalang.stdlib.io.builder.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.heading.internal.Candidates;
import org.cmalang.stdlib.io.heading.internal.Header;

/**
 * The one rule for what a file leaves open.
 *
 * <ul>
 *   <li>If heading and values agree and nothing else fits, the load goes on.
 *   <li>If one reading is best but another is plausible, it {@linkplain #warn warns}.
 *   <li>If no reading is best, it {@linkplain #refuse refuses}.
 * </ul>
 *
 * Both messages name the columns, and the setting that decides.
 */
public record Guess(SheetLoad load, Header header) {
    /** Two columns that differ by less than this hold the same numbers, rounded differently. */
    private static final double ROUNDING = 0.0051;

    /** Chooses the one column that holds {@code what}, such as "the sample sizes". */
    public int column(Candidates candidates, String what, Setting setting) {
        int chosen = candidates.best().get(0);
        if (candidates.best().stream().anyMatch(column -> !areCopies(column, chosen))) {
            throw refuse(
                    "it is ambiguous which column holds " + what + ": " + header.list(candidates.best()),
                    "Choose one, as in " + choice(setting, chosen) + ".");
        }
        if (candidates.evidence() == Candidates.Evidence.GIVEN) {
            return chosen;
        }
        List<Integer> rivals = candidates.rivals().stream()
                .filter(column -> disagree(column, chosen))
                .toList();
        boolean hidden = header.sheet().isHidden(chosen);
        if (candidates.evidence() != Candidates.Evidence.CLEAR || hidden || !rivals.isEmpty()) {
            warn(
                    "the " + (hidden ? "hidden " : "") + "column " + header.list(List.of(chosen)) + " is taken to hold "
                            + what,
                    rivals.isEmpty() ? "" : header.list(rivals) + " may hold them",
                    "confirm it with " + choice(setting, chosen) + (rivals.isEmpty() ? "" : ", or choose another"));
        }
        return chosen;
    }

    /**
     * Warns of a reading that may be wrong. Each part is a clause.
     *
     * @param doubt what speaks against the reading, or nothing
     * @param settlement what to do, with the setting that decides
     */
    public void warn(String reading, String doubt, String settlement) {
        load.warn(reading + (doubt.isEmpty() ? "" : ", but " + doubt) + "; " + settlement);
    }

    public AnalysisException refuse(String problem, String remedy) {
        return load.error(header.row(), -1, problem, remedy);
    }

    /** The setting that names these columns, by their letters where a heading would not tell them apart. */
    public String choice(Setting setting, int... columns) {
        List<String> headings = header.headings();
        return setting.with(Arrays.stream(columns)
                .mapToObj(column -> {
                    String heading = header.heading(column);
                    return heading.isEmpty() || headings.indexOf(heading) != headings.lastIndexOf(heading)
                            ? Header.place(column)
                            : heading;
                })
                .toArray());
    }

    public String choice(Setting setting, List<Integer> columns) {
        return choice(setting, columns.stream().mapToInt(Integer::intValue).toArray());
    }

    private boolean areCopies(int one, int other) {
        return one == other || rows().allMatch(row -> load.sheet.raw(row, one).equals(load.sheet.raw(row, other)));
    }

    private boolean disagree(int one, int other) {
        return rows().anyMatch(
                        row -> Math.abs(load.cells.statistic(row, one) - load.cells.statistic(row, other)) > ROUNDING);
    }

    private IntStream rows() {
        return IntStream.range(header.row() + 1, load.sheet.rows());
    }
}
