package org.cmalang.stdlib.io.heading.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.cmalang.stdlib.io.heading.internal.Candidates.Evidence;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.internal.Metric;

/** Finds the one column of correlations, or of values that can be converted into them. */
public record CorrelationColumn(Header header, Settings settings, IntPredicate among) {
    public static Candidates find(Header header, Settings settings) {
        return settings.r != null
                ? Candidates.given(header, settings.r)
                : Candidates.preferVisible(header, among -> new CorrelationColumn(header, settings, among).search());
    }

    /** Columns headed z, d or t alone. They count only if nothing else holds correlations, since a letter may mean anything. */
    public static Candidates lastResort(Header header) {
        return new Candidates(
                header.where(column ->
                        CorrelationHeading.metric(header.heading(column)).isPresent() && header.holdsNumbers(column)),
                Evidence.WEAK,
                List.of());
    }

    /** The kinds of heading, from the best to the worst. The last is there to be refused by name. */
    private Candidates search() {
        IntPredicate possible = column ->
                CorrelationHeading.otherContent(header.heading(column)).isEmpty();
        IntPredicate values =
                column -> settings.converts() ? header.holdsNumbers(column) : header.holdsCorrelations(column);
        IntPredicate mentions = column ->
                CorrelationHeading.mentionsCorrelations(header.heading(column)) && header.holdsCorrelations(column);
        IntPredicate effect = column -> ColumnRole.EFFECT.isNamedBy(header.heading(column)) && values.test(column);
        Evidence ofEffects = settings.metric != null ? Evidence.CLEAR : Evidence.WEAK;
        List<Supplier<Candidates>> kinds = List.of(
                () -> of(where(this::hasGivenMetric), Evidence.CLEAR),
                () -> of(
                        settings.converts()
                                ? header.columns(
                                        ColumnRole.EFFECT, among.and(values).and(possible))
                                : List.of(),
                        Evidence.CLEAR),
                () -> of(plain(), Evidence.CLEAR),
                () -> of(header.columns(ColumnRole.CORRELATION, among.and(possible)), Evidence.LIKELY),
                () -> of(where(mentions.and(possible).and(column -> !describesCorrelations(column))), Evidence.LIKELY),
                () -> of(where(mentions.and(possible)), Evidence.WEAK),
                () -> of(header.columns(ColumnRole.EFFECT, among.and(values).and(possible)), ofEffects),
                () -> of(spelledOut(Metric.Z), Evidence.CLEAR),
                () -> of(spelledOut(Metric.D), Evidence.CLEAR),
                () -> of(
                        where(mentions.or(effect)
                                .or(column -> ColumnRole.CORRELATION.isNamedBy(header.heading(column)))),
                        Evidence.WEAK));
        for (Supplier<Candidates> kind : kinds) {
            Candidates found = kind.get();
            if (!found.isEmpty()) {
                IntPredicate named = column ->
                        CorrelationHeading.isPlain(header.heading(column)) && header.holdsCorrelations(column);
                return settings.converts()
                        ? found
                        : found.withRivals(
                                where(named.or(mentions).and(possible).and(column -> !describesCorrelations(column))));
            }
        }
        return Candidates.NONE;
    }

    /** "Correlation" may head the names of the pairs, with the values beside it. */
    private List<Integer> plain() {
        IntPredicate plain = among.and(column -> CorrelationHeading.isPlain(header.heading(column)));
        List<Integer> named = header.columns(ColumnRole.CORRELATION, plain);
        if (named.size() > 1 || (named.size() == 1 && !header.holdsNumbers(named.get(0)))) {
            List<Integer> numeric = header.columns(ColumnRole.CORRELATION, plain.and(header::holdsCorrelations));
            return numeric.isEmpty() ? named : numeric;
        }
        return named;
    }

    private boolean hasGivenMetric(int column) {
        return settings.converts()
                && settings.fixedMetric().isPresent()
                && CorrelationHeading.metric(header.heading(column)).equals(settings.fixedMetric())
                && header.holdsNumbers(column);
    }

    private List<Integer> spelledOut(Metric metric) {
        return where(column -> CorrelationHeading.metric(header.heading(column)).equals(Optional.of(metric))
                && !CorrelationHeading.isLetterOnly(header.heading(column))
                && header.holdsNumbers(column));
    }

    /** As "r corrected" and "r_xx" do. */
    private boolean describesCorrelations(int column) {
        return CellText.words(header.heading(column)).stream().anyMatch(StatisticWords::annotates);
    }

    private List<Integer> where(IntPredicate wanted) {
        return header.where(among.and(wanted));
    }

    private static Candidates of(List<Integer> columns, Evidence evidence) {
        return new Candidates(columns, evidence, List.of());
    }
}
