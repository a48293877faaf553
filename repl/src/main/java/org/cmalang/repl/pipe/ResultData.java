package org.cmalang.repl.pipe;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.render.TextRenderer;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.PooledMatrix;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.AnalysisException;

/** A result as another program wants it: its fields, its text, and its tables by column at full precision. */
final class ResultData {
    private ResultData() {}

    static Fields.Builder of(Result result) {
        List<Field> tables = new ArrayList<>();
        for (Display block : result.display()) {
            // The pooled matrix is there as a field, and its table repeats the estimates.
            if (block instanceof Display.Tabular tabular && !(block instanceof PooledMatrix)) {
                tables.add(table(tabular.asTable()));
            }
        }
        return Fields.builder()
                .field("command", result.command())
                .field("fields", computed(result.fields()))
                .field("tables", new Field.Items(tables))
                .field("text", TextRenderer.PLAIN.render(result));
    }

    /** A field that is computed on demand may turn out to have no value. */
    private static Fields computed(Fields fields) {
        Fields.Builder values = Fields.builder();
        for (String name : fields.names()) {
            try {
                values.field(name, fields.get(name));
            } catch (AnalysisException unavailable) {
                values.field(name, Double.NaN);
            }
        }
        return values.build();
    }

    /** A column of intervals becomes two. */
    private static Field table(Table table) {
        List<String> names = new ArrayList<>();
        List<Field> columns = new ArrayList<>();
        for (int i = 0; i < table.headings().size(); i++) {
            int column = i;
            List<Cell> cells = table.rows().stream().map(row -> row.get(column)).toList();
            boolean hasIntervals = cells.stream().anyMatch(Cell.Interval.class::isInstance);
            for (String end : hasIntervals ? List.of(" lower", " upper") : List.of("")) {
                names.add(table.headings().get(i) + end);
                boolean isNumeric = table.isNumeric(i);
                columns.add(new Field.Items(cells.stream()
                        .map(cell -> isNumeric ? number(cell, end.equals(" upper")) : new Field.Text(cell.text()))
                        .toList()));
            }
        }
        return new Field.Nested(Fields.builder()
                .field("caption", table.caption())
                .field("names", names)
                .field("columns", new Field.Items(columns))
                .build());
    }

    private static Field number(Cell cell, boolean isUpper) {
        Cell single = cell instanceof Cell.Interval interval ? (isUpper ? interval.upper() : interval.lower()) : cell;
        return new Field.Real(
                single instanceof Cell.Decimal decimal
                        ? decimal.value()
                        : single instanceof Cell.Count count ? (double) count.value() : Double.NaN);
    }
}
