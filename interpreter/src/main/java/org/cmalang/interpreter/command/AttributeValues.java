package org.cmalang.interpreter.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cmalang.interpreter.value.Descriptions;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.study.Attribute;

/** Reads the attributes after {@code with}. One whose value is NA is left out. */
public final class AttributeValues {
    private AttributeValues() {}

    public static Map<String, Attribute> read(Object written) {
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        ((Map<?, ?>) written).forEach((key, value) -> {
            Double number = Values.asNumber(value);
            if (value instanceof String || value instanceof Boolean) {
                attributes.put(key.toString(), new Attribute.Text(value.toString()));
            } else if (number == null || number.isInfinite()) {
                throw new AnalysisException(
                        "the attribute " + key + " cannot be " + Descriptions.of(value),
                        "Give a number, text in quotes, true, false or NA.");
            } else if (!number.isNaN()) {
                attributes.put(key.toString(), new Attribute.Numeric(number));
            }
        });
        return attributes;
    }
}
