package org.cmalang.stdlib.io.heading.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.cmalang.stdlib.io.sheet.internal.CellText;

/**
 * The columns that may hold one thing, such as the sample sizes.
 *
 * @param best those with the best evidence: several if nothing tells them apart, and none if no column fits
 * @param rivals others that a reader might have meant
 */
public record Candidates(List<Integer> best, Evidence evidence, List<Integer> rivals) {
    /** What speaks for the best columns, from the most to the least. */
    public enum Evidence {
        /** A setting names them. */
        GIVEN,
        /** The heading names the thing and nothing else. */
        CLEAR,
        /** The heading mentions the thing, and the values fit. */
        LIKELY,
        /** The heading often means something else. */
        WEAK
    }

    static final Candidates NONE = new Candidates(List.of(), Evidence.WEAK, List.of());

    public boolean isEmpty() {
        return best.isEmpty();
    }

    /** The first of the best, or -1. */
    public int first() {
        return isEmpty() ? -1 : best.get(0);
    }

    /** All the columns with the heading, since taking the first of several would be a guess. */
    public static Candidates given(Header header, String heading) {
        int first = header.column(heading);
        boolean byLetter = first >= 0 && CellText.squash(Header.place(first)).equals(CellText.squash(heading));
        List<Integer> columns = header.where(column -> byLetter
                ? column == first
                : first >= 0 && header.heading(column).equals(header.heading(first)));
        return new Candidates(columns, Evidence.GIVEN, List.of());
    }

    /** People hide the columns that they have replaced, so a visible one wins unless its evidence is weak. */
    static Candidates preferVisible(Header header, Function<IntPredicate, Candidates> searchAmong) {
        Candidates all = searchAmong.apply(column -> true);
        List<Integer> hidden =
                all.best.stream().filter(header.sheet()::isHidden).toList();
        if (hidden.isEmpty()) {
            return all;
        }
        Candidates visible = searchAmong.apply(column -> !header.sheet().isHidden(column));
        return visible.isEmpty() || visible.evidence == Evidence.WEAK
                ? all.withRivals(visible.best)
                : visible.withRivals(hidden);
    }

    Candidates withRivals(List<Integer> more) {
        return new Candidates(
                best,
                evidence,
                Stream.concat(rivals.stream(), more.stream())
                        .filter(column -> !best.contains(column))
                        .distinct()
                        .toList());
    }
}
