package org.cmalang.interpreter.result;

import org.cmalang.stdlib.pooling.QTest;

/** Tests as a paper quotes them. */
public final class Sentences {
    private Sentences() {}

    /** "Q = 9.40, df = 9, p = .401". */
    public static String test(String symbol, QTest test) {
        return symbol + " = " + Cell.estimate(test.statistic(), 2).text() + ", df = " + test.df() + ", " + p(test.p());
    }

    /** "p = .032" or "p &lt; .001". */
    public static String p(double p) {
        String text = Cell.p(p).text();
        return text.startsWith("<") || text.startsWith(">")
                ? "p " + text.charAt(0) + " " + text.substring(1)
                : "p = " + text;
    }
}
