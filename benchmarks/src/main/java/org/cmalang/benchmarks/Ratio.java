package org.cmalang.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;

/** Two times in seconds, and the bound that the project sets on their ratio. */
record Ratio(String work, double time, String baseline, double baselineTime, Goal goal, double bound) {
    enum Goal {
        /** The work takes at most this many times as long as the baseline. */
        AT_MOST,
        /** The work is at least this many times as fast. */
        FASTER
    }

    static Ratio faster(double bound, String work, double time, String baseline, double baselineTime) {
        return new Ratio(work, time, baseline, baselineTime, Goal.FASTER, bound);
    }

    static Ratio atMost(double bound, String work, double time, String baseline, double baselineTime) {
        return new Ratio(work, time, baseline, baselineTime, Goal.AT_MOST, bound);
    }

    String row() {
        boolean faster = goal == Goal.FASTER;
        double ratio = faster ? baselineTime / time : time / baselineTime;
        boolean met = faster ? ratio >= bound : ratio <= bound;
        String measured = round(ratio) + (faster ? " times as fast" : " times as long");
        String target = (faster ? "≥ " : "≤ ") + round(bound) + (met ? "" : ", missed");
        return "| " + String.join(" | ", work, duration(time), baseline, duration(baselineTime), measured, target)
                + " |";
    }

    private static String duration(double seconds) {
        return seconds >= 1
                ? round(seconds) + " s"
                : seconds >= 1e-3 ? round(seconds * 1e3) + " ms" : round(seconds * 1e6) + " µs";
    }

    private static String round(double x) {
        return BigDecimal.valueOf(x)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
