package org.cmalang.stdlib.figure.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmalang.stdlib.design.internal.Attributes;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.chart.internal.RowChart;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** The texts to the left of a forest or strip plot: each study's name with its year, the attributes asked for, and N. */
final class LabelColumns {
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(?:19|20)\\d\\d(?!\\d)");

    private static final int MOST_DECIMALS = 4;

    /** The texts of one attribute, by the studies' indices. */
    private record Values(List<String> texts, boolean isNumeric) {
        /** Numbers all get the same decimals, so that they line up. */
        static Values of(List<Optional<Attribute>> values) {
            boolean isNumeric = values.stream().flatMap(Optional::stream).allMatch(Attribute.Numeric.class::isInstance);
            int decimals = values.stream()
                    .flatMap(Optional::stream)
                    .mapToInt(value -> value instanceof Attribute.Numeric number
                            ? BigDecimal.valueOf(number.value())
                                    .stripTrailingZeros()
                                    .scale()
                            : 0)
                    .reduce(0, Math::max);
            Function<Attribute, String> text = isNumeric
                    ? value -> LabelText.decimal(((Attribute.Numeric) value).value(), Math.min(MOST_DECIMALS, decimals))
                    : Attributes::label;
            return new Values(
                    values.stream().map(value -> value.map(text).orElse("")).toList(), isNumeric);
        }
    }

    private final StudySet studies;
    private final Map<String, Values> attributes = new LinkedHashMap<>();

    LabelColumns(StudySet studies, List<String> names) {
        this.studies = studies;
        names.stream()
                .filter(name -> !name.equals("n"))
                .forEach(name -> attributes.put(name, Values.of(Attributes.known(studies.studies(), name))));
    }

    /** These columns, and then columns of figures with these headings. */
    List<RowChart.Column> and(List<String> figures) {
        List<RowChart.Column> columns =
                new ArrayList<>(List.of(new RowChart.Column("Study", RowChart.Kind.TEXT_BEFORE)));
        attributes.forEach((name, values) -> columns.add(new RowChart.Column(
                name, values.isNumeric() ? RowChart.Kind.NUMBER_BEFORE : RowChart.Kind.TEXT_BEFORE)));
        columns.add(new RowChart.Column("N", RowChart.Kind.NUMBER_BEFORE));
        figures.forEach(heading -> columns.add(new RowChart.Column(heading, RowChart.Kind.NUMBER_AFTER)));
        return columns;
    }

    /** The cells of study k, and then these figures. */
    List<String> ofStudy(int k, List<String> figures) {
        Stream<String> values =
                attributes.values().stream().map(column -> column.texts().get(k));
        return cells(
                name(studies.study(k)), values, Words.grouped(studies.study(k).n()), figures);
    }

    /** The cells of a row that is no study. */
    List<String> ofSummary(String name, String size, List<String> figures) {
        return cells(name, attributes.keySet().stream().map(attribute -> ""), size, figures);
    }

    private static List<String> cells(String name, Stream<String> values, String size, List<String> figures) {
        List<String> cells = new ArrayList<>(List.of(name));
        values.forEach(cells::add);
        cells.add(size);
        cells.addAll(figures);
        return cells;
    }

    /** "Smith (2009)", "Smith (2009, 2)" or "Smith (2009) #2", unless the name or a column has the year already. */
    String name(Study study) {
        String year = study.attributes().entrySet().stream()
                .filter(attribute ->
                        attribute.getKey().equalsIgnoreCase("year") && !attributes.containsKey(attribute.getKey()))
                .map(attribute -> Attributes.label(attribute.getValue()))
                .filter(value -> !study.name().contains(value))
                .findFirst()
                .orElse("");
        if (year.isEmpty()
                || (YEAR.matcher(study.name()).find() && !study.label().matches("\\d+"))) {
            return study.name();
        }
        int end = study.name().startsWith(study.label())
                ? study.label().length()
                : study.name().length();
        String rest = study.name().substring(end);
        return study.name().substring(0, end) + " (" + year
                + (rest.startsWith(" (") ? ", " + rest.substring(2) : ")" + rest);
    }
}
