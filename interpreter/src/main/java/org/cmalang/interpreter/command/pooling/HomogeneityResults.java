package org.cmalang.interpreter.command.pooling;

import org.cmalang.interpreter.result.Basis;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.References;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Sentences;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.pooling.QTest;
import org.cmalang.stdlib.study.StudySet;

/** The tests of {@code homogeneity} that rest on a weighted sum of squares, and the advice when a test rejects. */
public final class HomogeneityResults {
    private static final double SIGNIFICANCE = 0.05;

    private HomogeneityResults() {}

    /** {@code test=gls}, or else {@code test=fisher}. */
    public static Result ofQ(String test, StudySet studies) {
        boolean becker = test.equals("gls");
        QTest q = becker ? QTest.becker(studies) : QTest.fisher(studies);
        Result.Builder result = Result.of("homogeneity")
                .field("statistic", q.statistic())
                .field("df", q.df())
                .field("p", q.p())
                .title("Homogeneity of the studies")
                .show(Table.of("Test", "Q", "df", "p")
                        .row(
                                becker ? "Becker's Q" : "Fisher's z",
                                Cell.estimate(q.statistic(), 2),
                                Cell.count(q.df()),
                                Cell.p(q.p())))
                .finding("The test of homogeneity gave Q(" + q.df() + ") = "
                        + Cell.estimate(q.statistic(), 2).text() + ", " + Sentences.p(q.p()) + ".")
                .basis(Basis.of(basis(becker), studies));
        return addNextSteps(result, q.p(), studies)
                .method(
                        becker
                                ? "Homogeneity was tested by the generalised least squares statistic of Becker (1992)."
                                : "Homogeneity was tested by Q on Fisher's z scale (Hedges & Olkin, 1985).",
                        becker ? References.BECKER : References.HEDGES_OLKIN)
                .build();
    }

    /** Names the analyses for studies that differ, if this p-value says that they do. */
    public static Result.Builder addNextSteps(Result.Builder result, double p, StudySet studies) {
        if (!rejects(p)) {
            return result;
        }
        boolean single = studies.pairCount() == 1;
        return result.note("The studies differ by more than chance, so a common estimate understates its uncertainty.")
                .show(Table.of("To", "Write")
                        .row(
                                "allow for it",
                                Cell.text(
                                        single
                                                ? "mle effects=random, or pool fisher effects=random"
                                                : "mle effects=random"))
                        .row(
                                "compare groups",
                                Cell.text((single ? "pool fisher" : "mle") + " effects=random by=attribute"))
                        .row(
                                "explain it",
                                Cell.text((single ? "pool fisher" : "mle") + " effects=random moderators=[attribute]"))
                        .row("find its source", Cell.text("leave_one_out, plot forest, plot funnel")));
    }

    static boolean rejects(double p) {
        return p < SIGNIFICANCE;
    }

    static String basis(boolean becker) {
        return becker
                ? "Sum of squares around the joint asymptotic weighted average"
                : "Sum of squares on Fisher's z scale";
    }
}
