package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cmalang.stdlib.io.builder.internal.FileVariables;
import org.cmalang.stdlib.io.builder.internal.Guess;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.artefact.internal.Artefact;

/**
 * The columns of reliabilities and range ratios. A heading joins the statistic to a variable, as in alpha_Sleep, or to
 * a side of the row's pair, as in rxx, rel_y and u1. The columns stay attributes too.
 */
final class ArtefactColumns {
    private static final List<String> RELIABILITY =
            List.of("rel", "reliability", "alpha", "cronbachalpha", "cronbachsalpha", "α", "omega", "rxx");
    private static final List<String> RANGE_RATIO = List.of("u", "ux");
    private static final List<List<String>> SIDES = List.of(
            List.of("x", "1", "var1", "iv", "predictor"), List.of("y", "2", "var2", "dv", "outcome", "criterion"));

    /** "rel" and "u" also name variables. Their correlations are seldom all as large as this. */
    private static final double SMALLEST_USUAL = 0.5;

    /** {@code subject} is a variable's index, or a side. */
    private record Column(Artefact kind, int subject, int index) {}

    private final Header header;
    private final List<Column> byVariable = new ArrayList<>();
    private final List<Column> bySide = new ArrayList<>();

    /**
     * Finds the columns among those that have no other use.
     *
     * @param sides the headings of the columns that name a row's two variables, which may be empty; none if a row has several pairs
     */
    ArtefactColumns(Guess guess, List<String> sides, Collection<Integer> used) {
        this.header = guess.header();
        FileVariables variables = guess.load().variables;
        Set<Integer> taken = new HashSet<>(used);
        for (Artefact kind : Artefact.values()) {
            for (int variable = 0; variable < variables.named(); variable++) {
                add(
                        byVariable,
                        kind,
                        variable,
                        headings(kind, List.of(CellText.squash(variables.name(variable)))),
                        taken);
            }
            for (int side = 0; side < sides.size(); side++) {
                List<String> subjects = new ArrayList<>(SIDES.get(side));
                subjects.add(0, CellText.squash(sides.get(side)));
                List<String> headings = new ArrayList<>();
                if (kind == Artefact.RELIABILITY) {
                    headings.addAll(side == 0 ? List.of("rxxi", "rxx") : List.of("ryyi", "ryy"));
                }
                headings.addAll(headings(kind, subjects));
                add(bySide, kind, side, headings, taken);
            }
        }
    }

    /** As u_Sleep does, which is no pair of variables. */
    static boolean holdsRangeRatios(Header header, int column) {
        return header.heading(column).startsWith("u_") && hasUsualValues(header, column);
    }

    List<Integer> columns() {
        return Stream.concat(byVariable.stream(), bySide.stream())
                .map(Column::index)
                .toList();
    }

    /** A phrase for each kind, which is empty if there is no column. */
    List<String> describe() {
        return Stream.of(Artefact.values())
                .map(kind -> {
                    List<Integer> columns = Stream.concat(byVariable.stream(), bySide.stream())
                            .filter(column -> column.kind == kind)
                            .map(Column::index)
                            .toList();
                    return columns.isEmpty() ? "" : kind.plural() + " from " + header.list(columns);
                })
                .toList();
    }

    /** Reads the columns of named variables. */
    void read(StudyBuilder study, int row) {
        for (Column column : byVariable) {
            study.statistics.artefact(column.kind, column.subject, row, column.index);
        }
    }

    /** Reads all the columns for a row with one pair. */
    void read(StudyBuilder study, int row, int first, int second) {
        read(study, row);
        for (Column column : bySide) {
            study.statistics.artefact(column.kind, column.subject == 0 ? first : second, row, column.index);
        }
    }

    private void add(List<Column> columns, Artefact kind, int subject, List<String> headings, Set<Integer> taken) {
        for (String heading : headings) {
            int index = header.column(heading);
            if (index >= 0 && !taken.contains(index) && header.holdsNumbers(index) && !isSomethingElse(index)) {
                taken.add(index);
                columns.add(new Column(kind, subject, index));
                return;
            }
        }
    }

    /** "rel_A" may be a pair of variables, and "us" is not the u of a variable S. */
    private boolean isSomethingElse(int column) {
        List<String> words = CellText.words(header.heading(column));
        if (words.contains("rel")) {
            return header.sample(column).stream()
                            .mapToDouble(row -> header.cells().statistic(row, column))
                            .filter(x -> !Double.isNaN(x))
                            .average()
                            .orElse(0)
                    < SMALLEST_USUAL;
        }
        return words.size() == 1
                && !words.get(0).matches("u[xy12]")
                && words.get(0).startsWith("u");
    }

    private static List<String> headings(Artefact kind, List<String> subjects) {
        List<String> headings = new ArrayList<>();
        for (String subject : subjects) {
            for (String word :
                    subject.isEmpty() ? List.<String>of() : kind == Artefact.RELIABILITY ? RELIABILITY : RANGE_RATIO) {
                headings.add(word + subject);
                if (kind == Artefact.RELIABILITY) {
                    headings.add(subject + word);
                }
            }
        }
        return headings;
    }

    private static boolean hasUsualValues(Header header, int column) {
        return header.sample(column).stream().allMatch(row -> header.cells().statistic(row, column) >= SMALLEST_USUAL);
    }
}
