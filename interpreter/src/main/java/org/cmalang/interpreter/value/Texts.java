package org.cmalang.interpreter.value;

import java.util.List;
import java.util.StringJoiner;
import org.cmalang.stdlib.text.internal.Words;

/** Values as the text that {@code +} joins. */
public final class Texts {
    private static final int DIGITS = 15;

    private Texts() {}

    static String join(Object left, Object right) {
        String first = of(left);
        String second = of(right);
        Sizes.require((double) first.length() + second.length(), "text");
        return first + second;
    }

    public static String of(Object value) {
        Double number = Values.asNumber(value);
        if (number != null) {
            return Words.significant(number, DIGITS);
        }
        List<Object> elements = Values.asElements(value);
        if (elements != null) {
            StringJoiner text = new StringJoiner(", ", "[", "]");
            for (Object element : elements) {
                Sizes.require(text.add(of(element)).length(), "text");
            }
            return text.toString();
        }
        return value instanceof FunctionValue || Values.asRecord(value) != null
                ? Descriptions.of(value)
                : value.toString();
    }
}
