package org.cmalang.interpreter.value;

import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.hypothesis.Term;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.sem.internal.ModelSyntax;
import org.cmalang.stdlib.text.internal.Words;

/** Values as messages speak of them. */
public final class Descriptions {
    private static final int LONGEST_QUOTE = 40;

    private Descriptions() {}

    /** "the number 3", "a vector of 4 numbers" and so on. */
    public static String of(Object value) {
        Matrix matrix = Values.asMatrix(value);
        if (matrix != null) {
            return "a " + matrix.rows() + " by " + matrix.columns() + " matrix";
        }
        if (value instanceof Double number) {
            return number.isNaN() ? "NA" : "the number " + Words.significant(number, 15);
        }
        if (value instanceof String text) {
            return "the text \"" + shortened(text) + "\"";
        }
        if (value instanceof Vector vector) {
            return "a vector of " + Words.count(vector.size(), "number", "numbers");
        }
        if (value instanceof ValueList list) {
            return "a list of " + Words.count(list.items().size(), "item", "items");
        }
        if (value instanceof Result result) {
            return "the result of " + result.command();
        }
        if (value instanceof FunctionValue function) {
            return "the function " + function.name();
        }
        if (value instanceof Term) {
            return "the expression " + shortened(value.toString());
        }
        if (value instanceof Hypothesis) {
            return "a hypothesis";
        }
        if (value instanceof ModelSyntax) {
            return "a model";
        }
        return value instanceof Fields ? "a record" : value.toString();
    }

    /** What to do about a value that stands where numbers should. */
    static String remedyForNumbers(Object value) {
        if (value instanceof Term || value instanceof Hypothesis) {
            return "A hypothesis must be linear in the correlations, apart from absolute values and squares.";
        }
        return Values.asRecord(value) == null
                ? "It works on numbers, vectors and matrices."
                : "Name one of its fields, as in fit.rho.";
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_QUOTE
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "...";
    }
}
