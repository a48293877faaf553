package org.cmalang.stdlib.io.column.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.LayoutReader;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.heading.internal.Candidates;
import org.cmalang.stdlib.io.heading.internal.ColumnRole;
import org.cmalang.stdlib.io.heading.internal.CorrelationColumn;
import org.cmalang.stdlib.io.heading.internal.CorrelationHeading;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.heading.internal.PairColumns;
import org.cmalang.stdlib.io.heading.internal.SizeColumn;
import org.cmalang.stdlib.io.heading.internal.VariableColumns;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.study.Attribute;

/**
 * The columns that the long, wide and single layouts share.
 *
 * @param label the column that names the studies, or -1
 */
public record StudyColumns(Header header, int label, Candidates correlations, Candidates sizes) {
    public static StudyColumns of(Header header, Settings settings) {
        int label = settings.study != null ? header.column(settings.study) : header.column(ColumnRole.STUDY);
        return new StudyColumns(
                header, label, CorrelationColumn.find(header, settings), SizeColumn.find(header, settings));
    }

    /** The long, wide or single layout, if the header and the settings admit one. */
    public Optional<LayoutReader> recognise(Settings settings) {
        if (!correlations.isEmpty() && settings.allows(LayoutKind.LONG)) {
            List<Integer> variables = settings.pair.isEmpty()
                    ? VariableColumns.named(header, label)
                    : settings.pair.stream().map(header::column).toList();
            if (variables.contains(-1)) {
                return Optional.empty();
            }
            if (!variables.isEmpty()) {
                return Optional.of(new LongLayout(withFallbackLabel(settings, variables), variables, false));
            }
        }
        StudyColumns labelled = withFallbackLabel(settings, List.of());
        if (settings.allows(LayoutKind.WIDE) && (settings.r == null || settings.layout != null)) {
            PairColumns pairs = pairColumns(settings);
            if (isWide(pairs, settings)) {
                return Optional.of(new WideLayout(labelled, pairs));
            }
        }
        if (correlations.isEmpty()) {
            Candidates letters = settings.r == null ? CorrelationColumn.lastResort(header) : correlations;
            return letters.isEmpty()
                    ? Optional.empty()
                    : new StudyColumns(header, label, letters, sizes).recognise(settings);
        }
        List<Integer> inferred = settings.allows(LayoutKind.LONG)
                ? VariableColumns.inferred(header, labelled.label, correlations.first())
                : List.of();
        if (!inferred.isEmpty()) {
            return Optional.of(new LongLayout(labelled, inferred, true));
        }
        return settings.allows(LayoutKind.SINGLE) ? Optional.of(new SingleLayout(labelled)) : Optional.empty();
    }

    /**
     * The label column, or -1 if it must be an attribute too. A column headed "label" hides the labels from the analyses,
     * which need them if they repeat.
     */
    int labelUnlessAttribute() {
        int namesake = header.headings().indexOf(Attribute.LABEL);
        return namesake >= 0 && namesake != label && label >= 0 && header.repeats(label) ? -1 : label;
    }

    boolean namesOtherMetric() {
        return CorrelationHeading.metric(header.heading(correlations.first())).isPresent();
    }

    /** Says which columns were used: the label, then those of these phrases. */
    void describe(SheetLoad load, List<String> phrases, List<String> further) {
        List<String> parts = new ArrayList<>();
        if (label >= 0) {
            parts.add("studies from " + header.list(List.of(label)));
        }
        parts.addAll(phrases);
        parts.addAll(further);
        parts.removeIf(String::isEmpty);
        load.note("Columns: " + String.join("; ", parts) + ".");
    }

    private PairColumns pairColumns(Settings settings) {
        IntPredicate values = settings.converts() ? header::holdsNumbers : header::holdsCorrelations;
        PairColumns pairs = new PairColumns(
                header, settings, values.and(column -> !ArtefactColumns.holdsRangeRatios(header, column)));
        if (pairs.columns().isEmpty() && correlations.isEmpty() && !sizes.isEmpty()) {
            // The names alone may show a wide file whose values are all wrong, as when they lack their points.
            PairColumns byName = new PairColumns(
                    header, settings, column -> !header.holdsText(column) || header.holdsGarbledCorrelations(column));
            return byName.areCertain() ? byName : pairs;
        }
        return pairs;
    }

    private boolean isWide(PairColumns pairs, Settings settings) {
        List<Integer> wide =
                pairs.columns().stream().map(PairColumns.Column::index).toList();
        if (wide.isEmpty() || settings.layout != null || correlations.isEmpty()) {
            return !wide.isEmpty();
        }
        if (wide.containsAll(correlations.best())) {
            String first = header.heading(wide.get(0));
            return pairs.areCertain()
                    && (wide.size() > 1 || first.contains(",") || !ColumnRole.CORRELATION.isNamedBy(first));
        }
        if (pairs.areCertain() && CorrelationHeading.isPlain(header.heading(correlations.first()))) {
            throw new AnalysisException(
                    "the layout of " + header.sheet().name() + " is ambiguous: it has one correlation per study in "
                            + header.list(correlations.best()) + ", but also a column per pair in " + header.list(wide),
                    "Choose with " + Setting.LAYOUT.with(LayoutKind.SINGLE.keyword()) + " or "
                            + Setting.LAYOUT.with(LayoutKind.WIDE.keyword()) + ".");
        }
        return pairs.areCertain();
    }

    /** Where no heading names the studies, one of the first columns does if it holds a text for each. */
    private StudyColumns withFallbackLabel(Settings settings, List<Integer> variables) {
        // An id that is new in every row of the long layout may count correlations and not studies.
        boolean wanted = label < 0
                || (!variables.isEmpty()
                        && ColumnRole.STUDY.isVaguelyNamedBy(header.heading(label))
                        && !header.repeats(label));
        for (int column = 0; wanted && settings.study == null && column < Math.min(header.size(), 3); column++) {
            if (!variables.contains(column)
                    && !correlations.best().contains(column)
                    && !sizes.best().contains(column)
                    && header.holdsText(column)
                    && header.repeats(column) != variables.isEmpty()) {
                return new StudyColumns(header, column, correlations, sizes);
            }
        }
        return this;
    }
}
