package org.cmalang.interpreter.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.History;
import org.cmalang.interpreter.command.Studies;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Table;
import org.cmalang.interpreter.result.Triangle;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.equicorrelation.CommonRho;
import org.cmalang.stdlib.equicorrelation.CommonVariance;
import org.cmalang.stdlib.equicorrelation.Group;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** The studies of a session as they were given, and those that earlier results used but that have since gone. */
final class DataTables {
    /** With more correlations, each study gets a triangle of its own. */
    private static final int MOST_COLUMNS = 6;

    private static final int MOST_STUDIES = 5000;
    private static final int MOST_CORRELATIONS = 100_000;

    private final List<String> declared;
    private final List<Display> blocks = new ArrayList<>();
    private final Map<String, List<Sample>> listed = new HashMap<>();
    private long studies;
    private long correlations;
    private long omitted;

    private DataTables(List<String> declared) {
        this.declared = declared;
    }

    static List<Display> of(Studies session, List<History.Entry> entries) {
        DataTables tables = new DataTables(session.declaredVariables());
        tables.add("The studies", session.all());
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (History.Entry entry : entries) {
            for (Object attachment : entry.result().attachments()) {
                if (seen.add(attachment)) {
                    tables.add(
                            "Studies as they were at line " + entry.location().line(), samplesOf(attachment));
                }
            }
        }
        if (tables.omitted > 0) {
            tables.blocks.add(new Display.Note(Words.grouped(tables.omitted)
                    + " more studies are too many to list here. The command export writes them all."));
        }
        return tables.blocks.isEmpty() ? List.of(new Display.Note("There are no studies.")) : tables.blocks;
    }

    private static List<? extends Sample> samplesOf(Object attachment) {
        List<Group> groups = attachment instanceof CommonRho fit
                ? fit.groups()
                : attachment instanceof CommonVariance fit ? fit.groups() : List.of();
        return attachment instanceof StudySet set
                ? set.studies()
                : groups.stream().map(Group::sample).toList();
    }

    private void add(String caption, List<? extends Sample> samples) {
        List<Sample> fresh = new ArrayList<>();
        for (Sample sample : samples) {
            Execution.checkpoint();
            List<Sample> namesakes = listed.computeIfAbsent(sample.name(), name -> new ArrayList<>());
            if (namesakes.stream().noneMatch(other -> holds(other, sample))) {
                namesakes.add(sample);
                correlations += Pairs.count(sample instanceof Study ? sample.size() : 2);
                if (++studies <= MOST_STUDIES && correlations <= MOST_CORRELATIONS) {
                    fresh.add(sample);
                } else {
                    omitted++;
                }
            }
        }
        if (!fresh.isEmpty()) {
            list(caption, fresh);
        }
    }

    /** An analysis sees a study with its variables renamed, reordered or cut, so only the numbers are compared. */
    private boolean holds(Sample whole, Sample part) {
        return whole.equals(part)
                || (whole.n() == part.n()
                        && whole instanceof Study all
                        && part instanceof Study some
                        && Set.copyOf(cells(all).values())
                                .containsAll(cells(some).values()));
    }

    private void list(String caption, List<Sample> samples) {
        Map<String, Map<Sample, Cell>> columns = new LinkedHashMap<>();
        List<Study> matrices = samples.stream()
                .filter(Study.class::isInstance)
                .map(Study.class::cast)
                .toList();
        Map<Set<String>, String> headings = new LinkedHashMap<>();
        matrices.forEach(study ->
                cells(study).keySet().forEach(pair -> headings.putIfAbsent(Set.copyOf(pair), heading(pair, study))));
        int decimals = matrices.stream().mapToInt(DataTables::decimals).max().orElse(2);
        boolean inColumns = headings.size() <= MOST_COLUMNS;
        for (Sample sample : samples) {
            BiConsumer<String, Cell> put = (heading, cell) ->
                    columns.computeIfAbsent(heading, key -> new HashMap<>()).put(sample, cell);
            if (sample instanceof Study study && inColumns) {
                cells(study)
                        .forEach(
                                (pair, r) -> put.accept(headings.get(Set.copyOf(pair)), Cell.correlation(r, decimals)));
            } else {
                put.accept("Variables", Cell.count(sample.size()));
            }
            if (sample instanceof EquicorrelationSummary summary) {
                put.accept("icc", Cell.correlation(summary.icc(), decimals(summary.icc())));
            } else {
                ((Study) sample)
                        .sd()
                        .ifPresent(sd -> put.accept(
                                "Standard deviations",
                                Cell.text(Arrays.stream(sd.toArray())
                                        .mapToObj(Words::number)
                                        .collect(Collectors.joining(", ")))));
            }
        }
        List<String> attributes = samples.stream()
                .flatMap(sample -> sample.attributes().keySet().stream())
                .distinct()
                .toList();
        Table.Builder table = Table.of(Stream.of(List.of("Study", "N"), columns.keySet(), attributes)
                        .flatMap(Collection::stream)
                        .toList())
                .caption(caption);
        for (Sample sample : samples) {
            List<Cell> row = new ArrayList<>(List.of(Cell.text(sample.name()), Cell.count(sample.n())));
            columns.values().forEach(column -> row.add(column.getOrDefault(sample, Cell.BLANK)));
            attributes.forEach(name -> row.add(cell(sample.attributes().get(name))));
            table.row(row);
        }
        blocks.add(table.build());
        for (Study study : inColumns ? List.<Study>of() : matrices) {
            int own = decimals(study);
            blocks.add(new Triangle(
                    "Correlations of " + study.name(),
                    variables(study),
                    Arrays.stream(study.r().pairs().toArray())
                            .<Cell>mapToObj(r -> Cell.correlation(r, own))
                            .toList()));
        }
    }

    private String heading(List<String> pair, Study study) {
        return variables(study).equals(List.of("1", "2")) ? "r" : String.join("–", pair);
    }

    /** The reported correlations, by the names of their two variables. */
    private Map<List<String>, Double> cells(Study study) {
        List<String> names = variables(study);
        Map<List<String>, Double> cells = new LinkedHashMap<>();
        for (Pairs.Pair pair : Pairs.all(study.size())) {
            double r = study.r().get(pair.first(), pair.second());
            if (!Double.isNaN(r)) {
                cells.put(List.of(names.get(pair.first()), names.get(pair.second())), r);
            }
        }
        return cells;
    }

    private List<String> variables(Study study) {
        if (!study.variables().isEmpty()) {
            return study.variables();
        }
        return declared.size() == study.size()
                ? declared
                : IntStream.rangeClosed(1, study.size())
                        .mapToObj(Integer::toString)
                        .toList();
    }

    private static int decimals(Study study) {
        return Arrays.stream(study.r().pairs().toArray())
                .filter(Double::isFinite)
                .mapToInt(DataTables::decimals)
                .max()
                .orElse(2);
    }

    /** As many as it was given with, from two to four. */
    private static int decimals(double r) {
        return Math.max(
                2, Math.min(4, BigDecimal.valueOf(r).stripTrailingZeros().scale()));
    }

    private static Cell cell(@Nullable Attribute attribute) {
        if (attribute instanceof Attribute.Numeric number) {
            return Cell.text(Words.significant(number.value(), 10));
        }
        return attribute instanceof Attribute.Text text ? Cell.text(text.value()) : Cell.BLANK;
    }
}
