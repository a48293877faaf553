package org.cmalang.interpreter.command.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.io.internal.CsvWriter;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A record as one table. Its rows are items (such as studies, terms, parameters or methods), or pairs of variables, or each item
 * with each pair; its columns are the fields. A field that is the same for several rows is repeated in them.
 */
final class TidyTable {
    /** These run over other things, although their lengths may match by chance. */
    private static final Set<String> OTHER_SHAPES =
            Set.of("vcov", "between", "weights", "sd_ratio", "knots", "boundary", "coefficients");

    private interface Values {
        Field at(int item, int pair);
    }

    private final Fields fields;
    private final List<String> variables;
    private final int pairs;
    private final Map<String, Values> columns = new LinkedHashMap<>();
    private final List<String> leftOut = new ArrayList<>();
    private String itemHeading = "row";
    private List<String> items = List.of();

    /** What the name of a vector starts with if it runs over the items. */
    private List<String> itemPrefixes = List.of();

    private boolean byItem;
    private boolean byPair;

    TidyTable(Fields fields) {
        this.fields = fields;
        this.variables = texts("variables");
        // The terms of a meta-regression name their pairs themselves. Parameters and tests belong to no pair.
        boolean unpaired = (variables.size() > 2 && !texts("terms").isEmpty())
                || hasParameterRows()
                || (!keys("statistic").isEmpty() && keys("rho").isEmpty());
        this.pairs = unpaired ? 0 : Pairs.count(variables.size());
        findItems();
        for (String name : fields.names()) {
            // The pairs' own columns give the variables, and rho gives the matrix.
            boolean covered = name.equals("variables")
                    || name.equals("matrix")
                    || (name.equals(itemHeading) && !items.isEmpty())
                    || (!items.isEmpty() && texts(name).equals(items));
            Values values = covered || OTHER_SHAPES.contains(name) ? null : place(name, fields.get(name));
            if (values != null) {
                columns.put(name, values);
            } else if (!covered) {
                leftOut.add(name);
            }
        }
    }

    /** The fields that have no place in the table. */
    List<String> leftOut() {
        return leftOut;
    }

    void write(Path file) {
        boolean itemRows = byItem || (!byPair && !items.isEmpty());
        List<String> headings = new ArrayList<>(itemRows ? List.of(itemHeading) : List.of());
        headings.addAll(byPair ? List.of("var1", "var2") : List.of());
        headings.addAll(columns.keySet());
        List<Pairs.Pair> all = Pairs.all(variables.size());
        CsvWriter.write(file, csv -> {
            csv.row(headings);
            for (int item = 0; item < (itemRows ? items.size() : 1); item++) {
                Execution.checkpoint();
                for (int pair = 0; pair < (byPair ? pairs : 1); pair++) {
                    if (itemRows) {
                        csv.text(items.get(item));
                    }
                    if (byPair) {
                        csv.text(variables.get(all.get(pair).first()))
                                .text(variables.get(all.get(pair).second()));
                    }
                    for (Values column : columns.values()) {
                        writeCell(csv, column.at(item, pair));
                    }
                    csv.endRow();
                }
            }
        });
    }

    /** A vector or a matrix on its own, with a row for each element. */
    static void writeCells(Path file, Field value) {
        List<String> names = value instanceof Field.Correlations matrix ? matrix.variables() : List.of();
        double[][] rows = value instanceof Field.Numbers vector
                ? Arrays.stream(vector.value().toArray())
                        .mapToObj(x -> new double[] {x})
                        .toArray(double[][]::new)
                : value instanceof Field.Grid grid
                        ? grid.value().toArray()
                        : ((Field.Correlations) value).value().toArray();
        CsvWriter.write(file, csv -> {
            csv.row(List.of("row", "column", "value"));
            for (int i = 0; i < rows.length; i++) {
                Execution.checkpoint();
                for (int j = 0; j < rows[i].length; j++) {
                    csv.text(label(names, i))
                            .text(label(names, j))
                            .number(rows[i][j])
                            .endRow();
                }
            }
        });
    }

    private static String label(List<String> names, int index) {
        return names.isEmpty() ? Integer.toString(index + 1) : names.get(index);
    }

    /** The refits of a structural model have a row for each study instead. */
    private boolean hasParameterRows() {
        return !texts("parameters").isEmpty() && texts("studies").isEmpty();
    }

    private void findItems() {
        if (!keys("statistic").isEmpty()) {
            setItems("method", keys("statistic"), "method_");
        } else if (hasParameterRows()) {
            setItems("parameter", texts("parameters"), "estimate", "se", "lower", "upper");
        } else if (!texts("models").isEmpty()) {
            setItems("model", texts("models"), "");
        } else if (!texts("terms").isEmpty()) {
            setItems("term", texts("terms"), fields.has("rho") ? "beta" : "");
        } else if (!texts("groups").isEmpty()) {
            setItems("group", texts("groups"), "group_");
        } else if (!texts("studies").isEmpty()) {
            setItems("study", texts("studies"), "");
        } else if (!keys("mse").isEmpty()) {
            setItems("estimator", keys("mse"), "");
        } else if (fields.has("rho") && fields.get("rho") instanceof Field.Grid draws) {
            setItems(
                    "draw",
                    IntStream.rangeClosed(1, draws.value().rows())
                            .mapToObj(Integer::toString)
                            .toList(),
                    "rho");
        }
    }

    private void setItems(String heading, List<String> labels, String... prefixes) {
        itemHeading = heading;
        items = labels;
        itemPrefixes = List.of(prefixes);
    }

    private @Nullable Values place(String name, Field field) {
        if (field instanceof Field.Numbers numbers) {
            return placeVector(name, numbers.value());
        }
        if (field instanceof Field.Grid grid) {
            // Its columns are parameters, although there may be as many as pairs.
            return name.equals("estimate") ? null : placeMatrix(grid.value());
        }
        if (field instanceof Field.Nested nested) {
            return nested.value().names().equals(items) ? placeRecord(nested.value()) : null;
        }
        if (field instanceof Field.Items list) {
            Field joined = new Field.Text(String.join("; ", texts(name)));
            return texts(name).size() == list.values().size() ? (item, pair) -> joined : null;
        }
        return field instanceof Field.Correlations ? null : (item, pair) -> field;
    }

    private @Nullable Values placeVector(String name, Vector vector) {
        if (!items.isEmpty()
                && vector.size() == items.size()
                && itemPrefixes.stream().anyMatch(name::startsWith)) {
            byItem = true;
            return (item, pair) -> new Field.Real(vector.get(item));
        }
        if (pairs > 0 && vector.size() == pairs) {
            byPair = true;
            return (item, pair) -> new Field.Real(vector.get(pair));
        }

        return vector.size() == 1 ? (item, pair) -> new Field.Real(vector.get(0)) : null;
    }

    private @Nullable Values placeMatrix(Matrix matrix) {
        if (matrix.rows() != items.size() || matrix.columns() != pairs) {
            return null;
        }
        byItem = true;
        byPair = true;
        return (item, pair) -> new Field.Real(matrix.get(item, pair));
    }

    private @Nullable Values placeRecord(Fields record) {
        List<Values> parts = new ArrayList<>();
        for (String key : items) {
            Values part = record.get(key) instanceof Field.Numbers numbers
                            && numbers.value().size() == pairs
                    ? (item, pair) -> new Field.Real(numbers.value().get(pair))
                    : place("", record.get(key));
            if (part == null) {
                return null;
            }
            byPair |= record.get(key) instanceof Field.Numbers && pairs > 0;
            parts.add(part);
        }
        byItem = true;
        return (item, pair) -> parts.get(item).at(item, pair);
    }

    /** The names in a field that is a record. */
    private List<String> keys(String name) {
        return fields.has(name) && fields.get(name) instanceof Field.Nested nested
                ? nested.value().names()
                : List.of();
    }

    /** The strings of a field that is a list of them. */
    private List<String> texts(String name) {
        List<String> texts = new ArrayList<>();
        if (fields.has(name) && !OTHER_SHAPES.contains(name) && fields.get(name) instanceof Field.Items list) {
            for (Field item : list.values()) {
                if (item instanceof Field.Text text) {
                    texts.add(text.value());
                }
            }
        }
        return texts;
    }

    private static void writeCell(CsvWriter csv, Field cell) throws IOException {
        if (cell instanceof Field.Real real) {
            csv.number(real.value());
        } else if (cell instanceof Field.Whole whole) {
            csv.whole(whole.value());
        } else if (cell instanceof Field.Flag flag) {
            csv.text(flag.value() ? "TRUE" : "FALSE");
        } else {
            csv.text(((Field.Text) cell).value());
        }
    }
}
