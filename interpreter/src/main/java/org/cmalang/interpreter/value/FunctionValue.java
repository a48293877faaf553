package org.cmalang.interpreter.value;

import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Words;

/** A function of the script, or a built-in one. */
public interface FunctionValue {
    String name();

    static AnalysisException wrongCount(String signature, int given) {
        return new AnalysisException(
                signature + " cannot take " + Words.count(given, "argument", "arguments"),
                "Give one for each parameter. A vector is one argument, in square brackets.");
    }
}
