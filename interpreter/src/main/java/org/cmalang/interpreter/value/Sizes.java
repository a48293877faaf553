package org.cmalang.interpreter.value;

import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Words;

/** Limits that turn a runaway script into an error before it fills the memory. */
public final class Sizes {
    public static final int MAX_ELEMENTS = 5_000_000;
    static final int MAX_LIST_DEPTH = 50;

    private Sizes() {}

    /** The count of a vector's, matrix's or list's elements or of a string's characters, if it is allowed. */
    public static int require(double count, String what) {
        if (count > MAX_ELEMENTS) {
            throw new AnalysisException(
                    "this would make a " + what + " of length " + Words.significant(count, 15),
                    "The limit is " + Words.grouped(MAX_ELEMENTS) + ". Work in smaller pieces.");
        }
        return (int) count;
    }
}
