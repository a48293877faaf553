package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;

/**
 * The columns that the long, wide and single layouts share; -1 where there is none.
 *
 * @param correlations the candidates for the one column of correlations
 * @param sizes the candidates for N
 */
record Columns(Header header, int label, List<Integer> correlations, List<Integer> sizes) {
    /** How close a variance must be to 1/(N - 3) to give away Fisher's z, allowing for rounding. */
    private static final double FISHER_TOLERANCE = 1e-4;

    static Columns of(Header header, LoadOptions options) {
        List<Integer> correlations = options.r != null ? given(header, options.r) : correlations(header);
        List<Integer> sizes = options.n != null ? given(header, options.n) : header.columns(Role.SIZE, column -> true);
        int label = options.study != null ? header.column(options.study) : header.column(Role.STUDY);
        return new Columns(header, label, correlations, sizes);
    }

    /** The long, wide or single layout, if the header and the options admit one. */
    Optional<Reading> recognise(LoadOptions options) {
        if (!correlations.isEmpty() && options.allows(Layout.LONG)) {
            List<Integer> variables = options.pair.isEmpty()
                    ? VariableColumns.named(header, label)
                    : options.pair.stream().map(header::column).toList();
            if (variables.contains(-1)) {
                return Optional.empty();
            }
            if (!variables.isEmpty()) {
                return Optional.of(new LongLayout(withFallbackLabel(options, variables), variables, false));
            }
        }
        Columns labelled = withFallbackLabel(options, List.of());
        if (options.allows(Layout.WIDE) && (options.r == null || options.layout != null)) {
            PairColumns pairs = new PairColumns(header, options.expected, header::holdsCorrelations);
            if (pairs.columns().isEmpty() && correlations.isEmpty() && !sizes.isEmpty()) {
                // The names alone may show a wide file whose values are all wrong, as when they lack their points.
                PairColumns byName = new PairColumns(header, options.expected, column -> !header.holdsText(column));
                pairs = byName.areCertain() ? byName : pairs;
            }
            if (isWide(pairs, options)) {
                return Optional.of(new WideLayout(labelled, pairs));
            }
        }
        if (correlations.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> inferred = options.allows(Layout.LONG)
                ? VariableColumns.inferred(header, labelled.label, correlations.get(0))
                : List.of();
        if (!inferred.isEmpty()) {
            return Optional.of(new LongLayout(labelled, inferred, true));
        }
        return options.allows(Layout.SINGLE) ? Optional.of(new SingleLayout(labelled)) : Optional.empty();
    }

    /** The column of N, or -1 if the options give the sizes. */
    int size(Intake intake) {
        if (!intake.options.sizes.isEmpty()) {
            return sizes.isEmpty() ? -1 : sizes.get(0);
        }
        if (sizes.isEmpty()) {
            throw intake.options.n != null
                    ? header.noSuchColumn(intake.options.n)
                    : intake.error(
                            header.row(),
                            -1,
                            "no column gives the sample sizes",
                            "Head it n, or name it with n=, or give the sizes as n=[...].");
        }
        return only(intake, sizes, "sample sizes", "n=");
    }

    /** The column of correlations. If its heading is vague, this makes sure that it is not Fisher's z, and warns. */
    int correlation(Intake intake) {
        int column = only(intake, correlations, "correlations", "r=");
        String heading = header.heading(column);
        if (intake.options.r == null && !Role.CORRELATION.isNamedBy(heading)) {
            if (holdsFisherVariances()) {
                throw intake.error(
                        header.row(),
                        column,
                        "the values are Fisher's z, since vi is 1/(n - 3), and not correlations",
                        "Add a column r with tanh(z).");
            }
            intake.warn("the column " + heading + " is taken to hold plain correlations; confirm it with r=");
        }
        return column;
    }

    /** Says which columns were used, beside those that the layout adds. */
    void describe(Intake intake, String others) {
        List<String> parts = new ArrayList<>();
        if (label >= 0) {
            parts.add("studies from " + header.list(List.of(label)));
        }
        parts.add(intake.options.sizes.isEmpty() && !sizes.isEmpty() ? "N from " + header.list(sizes) : "N as given");
        parts.add(others);
        intake.note("Columns: " + String.join("; ", parts) + ".");
        intake.useHeadings(header.headings());
    }

    private boolean isWide(PairColumns pairs, LoadOptions options) {
        List<Integer> wide = new ArrayList<>();
        for (PairColumns.Column column : pairs.columns()) {
            wide.add(column.index());
        }
        if (wide.isEmpty() || options.layout != null || correlations.isEmpty()) {
            return !wide.isEmpty();
        }
        if (wide.containsAll(correlations)) {
            return pairs.areCertain() && (wide.size() > 1 || !Role.CORRELATION.isNamedBy(header.heading(wide.get(0))));
        }
        if (pairs.areCertain() && Role.CORRELATION.isNamedBy(header.heading(correlations.get(0)))) {
            throw new AnalysisException(
                    "the layout of " + header.sheet().name() + " is ambiguous: it has one correlation per study in "
                            + header.list(correlations) + ", but also a column per pair in " + header.list(wide),
                    "Choose with layout=single or layout=wide.");
        }
        return pairs.areCertain();
    }

    /** Where no heading names the studies, one of the first columns does if it holds a text for each. */
    private Columns withFallbackLabel(LoadOptions options, List<Integer> variables) {
        // An id that is new in every row of the long layout may count correlations and not studies.
        boolean wanted = label < 0
                || (!variables.isEmpty()
                        && Role.STUDY.isVaguelyNamedBy(header.heading(label))
                        && !StudyRows.repeats(header, label));
        for (int column = 0; wanted && options.study == null && column < Math.min(header.size(), 3); column++) {
            if (!variables.contains(column)
                    && !correlations.contains(column)
                    && !sizes.contains(column)
                    && header.holdsText(column)
                    && (variables.isEmpty() ? !StudyRows.repeats(header, column) : StudyRows.repeats(header, column))) {
                return new Columns(header, column, correlations, sizes);
            }
        }
        return this;
    }

    private int only(Intake intake, List<Integer> candidates, String what, String option) {
        if (candidates.stream().anyMatch(column -> !areCopies(column, candidates.get(0)))) {
            throw intake.error(
                    header.row(),
                    -1,
                    "it is ambiguous which column holds the " + what + ": " + header.list(candidates),
                    "Choose with " + option + ", or rename the others.");
        }
        return candidates.get(0);
    }

    private boolean areCopies(int one, int other) {
        Sheet sheet = header.sheet();
        return one == other
                || IntStream.range(header.row() + 1, sheet.rows())
                        .allMatch(row -> sheet.raw(row, one).equals(sheet.raw(row, other)));
    }

    private boolean holdsFisherVariances() {
        int variance = header.column("vi");
        if (variance < 0 || sizes.isEmpty()) {
            return false;
        }
        Cells cells = header.cells();
        List<Integer> rows = header.sample(variance);
        return !rows.isEmpty()
                && rows.stream()
                        .allMatch(row -> Math.abs(cells.number(row, variance) - 1 / (cells.size(row, sizes.get(0)) - 3))
                                < FISHER_TOLERANCE);
    }

    private static List<Integer> given(Header header, String heading) {
        int column = header.column(heading);
        return column < 0 ? List.of() : List.of(column);
    }

    private static List<Integer> correlations(Header header) {
        List<Integer> named = header.columns(Role.CORRELATION, column -> true);
        if (named.size() > 1 || (named.size() == 1 && header.holdsText(named.get(0)))) {
            // "Correlation" may head the names of the pairs, with the values beside it.
            List<Integer> numeric = header.columns(Role.CORRELATION, header::holdsCorrelations);
            named = numeric.isEmpty() ? named : numeric;
        }
        return named.isEmpty() ? vague(header) : named;
    }

    /** Headings such as "yi" or "uncorrected r", above values that could be correlations. */
    private static List<Integer> vague(Header header) {
        List<Integer> found = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            List<String> words =
                    List.of(AttributeColumns.identifier(header.heading(column)).split("_"));
            boolean mentions = words.contains("r")
                    || words.contains("cor")
                    || CellText.squash(header.heading(column)).contains("correlation");
            if (mentions && header.holdsCorrelations(column)) {
                found.add(column);
            }
        }
        return found.isEmpty() ? header.columns(Role.EFFECT, header::holdsCorrelations) : found;
    }
}
