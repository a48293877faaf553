package org.cmalang.interpreter.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Table;
import org.cmalang.interpreter.result.Triangle;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.text.internal.Digits;
import org.jspecify.annotations.Nullable;

/** The values of {@code print} as text: on one line, except that a matrix or a record takes lines of its own. */
public final class ValueText {
    private static final int SIGNIFICANT_DIGITS = 7;
    private static final int WHOLE_DIGITS = 15;

    private ValueText() {}

    static List<Display> display(List<Field> values) {
        List<Display> blocks = new ArrayList<>();
        List<String> line = new ArrayList<>();
        for (Field value : values) {
            Display block = block(value);
            if (block == null) {
                line.add(value instanceof Field.Text text ? text.value() : inline(value));
                continue;
            }
            if (!line.isEmpty()) {
                blocks.add(new Display.Verbatim(String.join(" ", line)));
                line.clear();
            }
            blocks.add(block);
        }
        if (!line.isEmpty() || blocks.isEmpty()) {
            blocks.add(new Display.Verbatim(String.join(" ", line)));
        }
        return blocks;
    }

    /** A matrix, vector or record as a table. */
    public static Table table(Field value) {
        if (value instanceof Field.Correlations rho) {
            List<Cell> cells = Arrays.stream(rho.value().pairs().toArray())
                    .<Cell>mapToObj(Cell::correlation)
                    .toList();
            return new Triangle("Correlations", rho.variables(), cells).asTable();
        }
        if (block(value) instanceof Table matrix) {
            return matrix;
        }
        Table.Builder table = Table.of("", "Value");
        if (value instanceof Field.Numbers numbers) {
            IntStream.range(0, numbers.value().size())
                    .forEach(i -> table.row(
                            label(i, List.of()), number(numbers.value().get(i))));
        } else if (value instanceof Field.Nested record) {
            for (String name : record.value().names()) {
                Field member = record.value().get(name);
                table.row(name, member instanceof Field.Real real ? number(real.value()) : Cell.text(inline(member)));
            }
        }
        return table.build();
    }

    private static @Nullable Display block(Field value) {
        if (value instanceof Field.Correlations correlations) {
            return grid(correlations.value().toArray(), correlations.variables());
        }
        if (value instanceof Field.Grid grid && grid.value().rows() > 0) {
            return grid(grid.value().toArray(), List.of());
        }
        if (value instanceof Field.Nested nested) {
            return new Display.Verbatim(members(nested.value(), "\n"));
        }
        return null;
    }

    /** Rows and columns are headed by the names, or else by their indices. */
    private static Table grid(double[][] rows, List<String> names) {
        List<String> headings = new ArrayList<>(List.of(""));
        for (int j = 0; j < rows[0].length; j++) {
            headings.add(label(j, names));
        }
        Table.Builder table = Table.of(headings);
        for (int i = 0; i < rows.length; i++) {
            Cell[] cells = new Cell[rows[i].length];
            for (int j = 0; j < cells.length; j++) {
                cells[j] = number(rows[i][j]);
            }
            table.row(label(i, names), cells);
        }
        return table.build();
    }

    private static String label(int index, List<String> names) {
        return names.isEmpty() ? Integer.toString(index + 1) : names.get(index);
    }

    private static String inline(Field value) {
        if (value instanceof Field.Real real) {
            return number(real.value()).text();
        } else if (value instanceof Field.Whole whole) {
            return Long.toString(whole.value());
        } else if (value instanceof Field.Text text) {
            return '"' + text.value() + '"';
        } else if (value instanceof Field.Flag flag) {
            return Boolean.toString(flag.value());
        } else if (value instanceof Field.Numbers numbers) {
            return numbers(numbers.value().toArray());
        } else if (value instanceof Field.Grid grid) {
            return rows(grid.value().toArray());
        } else if (value instanceof Field.Correlations correlations) {
            return rows(correlations.value().toArray());
        } else if (value instanceof Field.Items items) {
            return list(items.values().size(), i -> inline(items.values().get(i)));
        }
        return "{" + members(((Field.Nested) value).value(), ", ") + "}";
    }

    private static String members(Fields fields, String separator) {
        StringJoiner members = new StringJoiner(separator);
        for (String name : fields.names()) {
            members.add(name + ": " + inline(fields.get(name)));
        }
        return members.toString();
    }

    private static String rows(double[][] rows) {
        return list(rows.length, i -> numbers(rows[i]));
    }

    private static String numbers(double[] numbers) {
        return list(numbers.length, i -> number(numbers[i]).text());
    }

    private static String list(int size, IntFunction<String> element) {
        StringJoiner list = new StringJoiner(", ", "[", "]");
        for (int i = 0; i < size; i++) {
            Execution.checkpoint();
            list.add(element.apply(i));
        }
        return list.toString();
    }

    private static Cell number(double x) {
        // Rounding must never reach the digits before the point.
        boolean whole = x == Math.rint(x) || Math.abs(x) >= Math.pow(10, SIGNIFICANT_DIGITS);
        return new Cell.Decimal(x, Digits.SHORTEST, whole ? WHOLE_DIGITS : SIGNIFICANT_DIGITS);
    }
}
