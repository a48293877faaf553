package org.cmalang.interpreter.command.hypothesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.hypothesis.ClassicalTest;
import org.cmalang.stdlib.hypothesis.DependentCorrelations;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** Runs the classical tests that a {@link TestCommand} asks for, and writes them up. */
final class ClassicalReport {
    private final Invocation call;
    private final StudySet studies;
    private final DependentCorrelations pair;

    ClassicalReport(Invocation call) {
        this.call = call;
        studies = call.studies();
        pair = DependentCorrelations.of(studies, call.get(TestCommand.HYPOTHESIS));
    }

    void write(ClassicalTest test, Result.Builder result) {
        TestLine line = TestLine.of(pair.test(test));
        line.writeFields(result);
        result.field("rho", Vector.of(studies.correlations(0)))
                .show(TestLine.table(List.of(line)))
                .show(difference(result, false))
                .basis(Basis.of(test.source() + ", " + sides(), studies))
                .method("Two dependent correlations were compared by the test of " + test.source() + ".");
    }

    void writeZou(Result.Builder result) {
        new TestLine("zou", "", Double.NaN, Double.NaN, Double.NaN).writeFields(result);
        result.field("rho", Vector.of(studies.correlations(0)))
                .show(difference(result, true))
                .basis(Basis.of("Two-sided interval of Zou (2007)", studies));
    }

    /** The likelihood ratio test, and beside it each classical test that applies. */
    static void writeAll(Invocation call, Result.Builder result) {
        RatioTestReport ratio = new RatioTestReport(call);
        List<TestLine> lines = new ArrayList<>(List.of(ratio.line()));
        Optional<ClassicalReport> classical = ifApplicable(call);
        classical.ifPresent(report -> report.pair.tests().forEach(test -> lines.add(report.lineOrGap(test))));
        result.field("statistic", TestLine.byMethod(lines, TestLine::statistic))
                .field("df", TestLine.byMethod(lines, TestLine::df))
                .field("p", TestLine.byMethod(lines, TestLine::p))
                .show(TestLine.table(lines));
        classical.ifPresent(report -> result.show(report.difference(result, true))
                .note("The p-values are " + report.sides() + ". The interval is Zou's.")
                .method("Two dependent correlations were compared by the tests of "
                        + String.join(
                                "; ",
                                report.pair.tests().stream()
                                        .map(ClassicalTest::source)
                                        .distinct()
                                        .toList()) + "."));
        ratio.writeBasis(result);
    }

    private static Optional<ClassicalReport> ifApplicable(Invocation call) {
        try {
            return Optional.of(new ClassicalReport(call));
        } catch (AnalysisException notForThem) {
            call.refuse("where Zou's interval does not", TestCommand.LEVEL);
            call.warn("only the likelihood ratio test applies: " + notForThem.problem());
            return Optional.empty();
        }
    }

    private TestLine lineOrGap(ClassicalTest test) {
        try {
            return TestLine.of(pair.test(test));
        } catch (AnalysisException undefined) {
            call.warn(undefined.problem());
            return new TestLine(test.label(), "", Double.NaN, Double.NaN, Double.NaN);
        }
    }

    private String sides() {
        return pair.isOneSided() ? "one-sided, and small where the data speak against the hypothesis" : "two-sided";
    }

    /** Adds the fields of the difference, and returns its table. */
    private Table.Builder difference(Result.Builder result, boolean withInterval) {
        double difference = pair.r().get(0) - pair.r().get(1);
        result.field("difference", difference);
        List<String> headings = new ArrayList<>(pair.labels());
        headings.add("Difference");
        List<Cell> cells = new ArrayList<>(List.of(
                Cell.correlation(pair.r().get(0)), Cell.correlation(pair.r().get(1)), Cell.correlation(difference)));
        if (withInterval) {
            double level = call.get(TestCommand.LEVEL);
            Interval zou = pair.zou(level);
            result.field("lower", Vector.of(zou.lower()))
                    .field("upper", Vector.of(zou.upper()))
                    .method(
                            "The interval for the difference of two dependent correlations was that of Zou (2007).",
                            References.ZOU);
            headings.add(Words.percent(level) + " CI");
            cells.add(Cell.interval(zou.lower(), zou.upper()));
        }
        return Table.of(headings).row(cells);
    }
}
