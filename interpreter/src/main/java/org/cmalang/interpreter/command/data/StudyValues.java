package org.cmalang.interpreter.command.data;

import java.util.List;
import java.util.Map;
import org.cmalang.interpreter.command.AttributeValues;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.value.Descriptions;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.text.internal.Words;

/** Reads the correlations and attributes that a script gives to {@code study}. */
final class StudyValues {
    private StudyValues() {}

    /** The names that a result's matrix brings along, unless they are mere positions. */
    static List<String> labels(Object written) {
        return written instanceof Field.Correlations matrix
                        && !matrix.variables().get(0).equals("1")
                ? matrix.variables()
                : List.of();
    }

    static CorrelationMatrix correlations(String name, Object written) {
        if (written instanceof Vector pairs) {
            requirePairs(name, pairs);
        }
        CorrelationMatrix r = Types.correlations("study " + name, written);
        if (r == null) {
            throw new AnalysisException(
                    "the correlations of study " + name + " must be numbers, not " + Descriptions.of(written),
                    "Write r=.35, r=[.46, .31, .19] or r=[[1, .4], [.4, 1]].");
        }
        return r;
    }

    private static void requirePairs(String name, Vector pairs) {
        int count = pairs.size();
        boolean decimalCommas = count > 0 && count % 2 == 0;
        for (int i = 0; decimalCommas && i < count; i += 2) {
            decimalCommas = pairs.get(i) == 0 && pairs.get(i + 1) >= 1;
        }
        if (decimalCommas) {
            throw new AnalysisException(
                    "the correlations of study " + name + " seem to be written with decimal commas",
                    "Write a decimal point, as in 0." + Words.number(pairs.get(1)) + ". Commas separate numbers.");
        }
        if (Pairs.variablesFor(count).isEmpty()) {
            int p = 2;
            while (Pairs.count(p + 1) < count) {
                p++;
            }
            throw new AnalysisException(
                    "study " + name + " has " + count + " correlations, which do not fill a matrix",
                    p + " variables have " + Pairs.count(p) + " and " + (p + 1) + " have " + Pairs.count(p + 1)
                            + ". Write NA for any that was not reported.");
        }
    }

    static Map<String, Attribute> attributes(Object written) {
        for (Object key : ((Map<?, ?>) written).keySet()) {
            if (key.equals("n") || key.equals("name")) {
                throw new AnalysisException(
                        "an attribute cannot be called " + key + ", which conditions read as the study's own "
                                + (key.equals("n") ? "sample size" : "name"),
                        "Choose another name for it. Options such as n= go before with.");
            }
        }
        return AttributeValues.read(written);
    }
}
