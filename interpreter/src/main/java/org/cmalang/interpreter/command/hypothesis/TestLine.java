package org.cmalang.interpreter.command.hypothesis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.hypothesis.ClassicalTest;

/** One test's outcome, as a row of a table or as fields. */
record TestLine(String method, String symbol, double statistic, double df, double p) {
    static TestLine of(ClassicalTest.Result result) {
        return new TestLine(
                result.test().label(),
                Double.isNaN(result.df()) ? "z" : "t",
                result.statistic(),
                result.df(),
                result.p());
    }

    void writeFields(Result.Builder result) {
        result.field("statistic", statistic).field("df", df).field("p", p);
    }

    static Table.Builder table(List<TestLine> lines) {
        Table.Builder table = Table.of("Test", "Statistic", "Value", "df", "p");
        for (TestLine line : lines) {
            table.row(
                    line.method,
                    Cell.text(line.symbol),
                    Cell.estimate(line.statistic),
                    Double.isNaN(line.df) ? Cell.BLANK : Cell.count((long) line.df),
                    Cell.p(line.p));
        }
        return table;
    }

    static Fields byMethod(List<TestLine> lines, ToDoubleFunction<TestLine> figure) {
        Fields.Builder record = Fields.builder();
        lines.forEach(line -> record.field(line.method, figure.applyAsDouble(line)));
        return record.build();
    }
}
