package org.cmalang.interpreter.value;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Vector;

/** The whole numbers of {@code first..last}: none if the last comes before the first. */
public record Range(long first, long count) {
    private static final double LARGEST_BOUND = 1e15;

    @TruffleBoundary
    public static Range of(Object from, Object to) {
        long first = bound(from);
        return new Range(first, Math.max(0, bound(to) - first + 1));
    }

    private static long bound(Object value) {
        Double number = Values.asNumber(value);
        if (number == null || number != Math.rint(number) || Math.abs(number) > LARGEST_BOUND) {
            throw new AnalysisException(
                    "a range cannot start or end at " + Descriptions.of(value),
                    "Its ends are whole numbers up to 1e15. For other steps, scale it: (0..10) / 10.");
        }
        return number.longValue();
    }

    @TruffleBoundary
    public Vector toVector() {
        return Vector.generate(Sizes.require((double) count, "vector"), i -> (double) (first + i));
    }
}
