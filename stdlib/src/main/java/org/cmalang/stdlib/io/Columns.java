package org.cmalang.stdlib.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
            IntPredicate untransformed = column -> !CorrelationHeading.isTransformed(header.heading(column));
            PairColumns pairs = new PairColumns(header, options.expected, untransformed.and(header::holdsCorrelations));
            if (pairs.columns().isEmpty() && correlations.isEmpty() && !sizes.isEmpty()) {
                // The names alone may show a wide file whose values are all wrong, as when they lack their points.
                PairColumns byName = new PairColumns(
                        header, options.expected, untransformed.and(column -> !header.holdsText(column)));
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
        int column = only(intake, sizes, "sample sizes", "n=");
        boolean part = !Role.SIZE.isPlainlyNamedBy(header.heading(column))
                || header.heading(column).contains("%")
                || (column == header.column("cases") && header.column("controls") >= 0);
        if (intake.options.n == null && part) {
            intake.warn("the column " + header.heading(column)
                    + " is taken to hold the size of the whole sample; confirm it with n=");
        }
        return column;
    }

    /** The column of correlations. If its heading is vague, this makes sure that it holds nothing else, and warns. */
    int correlation(Intake intake) {
        int column = only(intake, correlations, "correlations", "r=");
        String heading = header.heading(column);
        if (intake.options.r == null && !CorrelationHeading.isPlain(heading)) {
            Optional<String> other = CorrelationHeading.otherContent(heading);
            if (other.isPresent()) {
                throw intake.error(
                        header.row(),
                        column,
                        CellText.quote(heading) + " stands for " + other.get()
                                + ", and no column holds plain correlations",
                        "Add a column r. If this one does hold them, name it with r=.");
            }
            if (holdsFisherVariances()) {
                throw intake.error(
                        header.row(),
                        column,
                        "the values are Fisher's z, since their variance is 1/(n - 3), and not correlations",
                        "Add a column r with tanh(z).");
            }
            intake.warn("the column " + heading + " is taken to hold plain correlations; confirm it with r=");
        }
        MixedMeasures.warn(intake, header);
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
            String first = header.heading(wide.get(0));
            return pairs.areCertain() && (wide.size() > 1 || first.contains(",") || !Role.CORRELATION.isNamedBy(first));
        }
        if (pairs.areCertain() && CorrelationHeading.isPlain(header.heading(correlations.get(0)))) {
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
                    "Choose with " + option + '"' + Header.place(candidates.get(0))
                            + "\" or a heading, or rename the others.");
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
        return !sizes.isEmpty()
                && (Stream.of("vi", "v", "var", "variance").anyMatch(heading -> isFisherVariance(heading, 1))
                        || Stream.of("sei", "se", "standard error").anyMatch(heading -> isFisherVariance(heading, 2)));
    }

    /** Whether this power of the column is 1/(N - 3) throughout. */
    private boolean isFisherVariance(String heading, int power) {
        int column = header.column(heading);
        Cells cells = header.cells();
        List<Integer> rows = column < 0 ? List.of() : header.sample(column);
        return !rows.isEmpty()
                && rows.stream()
                        .allMatch(row -> Math.abs(Math.pow(cells.number(row, column), power)
                                        - 1 / (cells.size(row, sizes.get(0)) - 3))
                                < FISHER_TOLERANCE);
    }

    /** All the columns with the heading, since taking the first of several would be a guess. */
    private static List<Integer> given(Header header, String heading) {
        int first = header.column(heading);
        if (first < 0 || CellText.squash(Header.place(first)).equals(CellText.squash(heading))) {
            return first < 0 ? List.of() : List.of(first);
        }
        return where(header, column -> header.heading(column).equals(header.heading(first)));
    }

    /** The best that there are. The last resort is there to be refused by name. */
    private static List<Integer> correlations(Header header) {
        IntPredicate plain = column -> CorrelationHeading.isPlain(header.heading(column));
        List<Integer> named = header.columns(Role.CORRELATION, plain);
        if (named.size() > 1 || (named.size() == 1 && header.holdsText(named.get(0)))) {
            // "Correlation" may head the names of the pairs, with the values beside it.
            List<Integer> numeric = header.columns(Role.CORRELATION, plain.and(header::holdsCorrelations));
            named = numeric.isEmpty() ? named : numeric;
        }
        IntPredicate possible = column ->
                CorrelationHeading.otherContent(header.heading(column)).isEmpty();
        IntPredicate mentions = column ->
                CorrelationHeading.mentionsCorrelations(header.heading(column)) && header.holdsCorrelations(column);
        named = named.isEmpty() ? header.columns(Role.CORRELATION, possible) : named;
        named = named.isEmpty() ? where(header, mentions.and(possible)) : named;
        named = named.isEmpty() ? header.columns(Role.EFFECT, possible.and(header::holdsCorrelations)) : named;
        return named.isEmpty()
                ? where(
                        header,
                        column -> Role.CORRELATION.isNamedBy(header.heading(column))
                                || mentions.test(column)
                                || (Role.EFFECT.isNamedBy(header.heading(column)) && header.holdsCorrelations(column)))
                : named;
    }

    private static List<Integer> where(Header header, IntPredicate wanted) {
        return IntStream.range(0, header.size()).filter(wanted).boxed().toList();
    }
}
