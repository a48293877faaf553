package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.value.FunctionValue;
import org.cmalang.interpreter.value.Sizes;
import org.cmalang.interpreter.value.ValueList;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.AnalysisException;

/** Values on their way to and from a polyglot host. Only data comes in, so a script never holds a Java object. */
final class Interop {
    private static final int DEEPEST_ARRAY = 8;

    private Interop() {}

    @TruffleBoundary
    static Object export(Object value, CmaContext context) {
        if (value instanceof Double || value instanceof Boolean || value instanceof String) {
            return value;
        }
        List<Object> elements = Values.asElements(value);
        if (elements != null) {
            return new ArrayObject(value, elements, context);
        }
        Fields fields = Values.asRecord(value);
        if (fields != null) {
            return new RecordObject(value, fields, context);
        }
        return value instanceof FunctionValue function
                ? new FunctionObject(function, context)
                : new ValueObject(value, context);
    }

    static Object names(Collection<String> names, CmaContext context) {
        return export(ValueList.of(List.copyOf(names)), context);
    }

    /** A host's number, text, truth value, null (as NA) or array of those, or a value that this context gave it. */
    @TruffleBoundary
    static Object accept(Object foreign, CmaContext context) throws UnsupportedTypeException {
        try {
            return accept(foreign, context, 0);
        } catch (InteropException | AnalysisException refused) {
            throw UnsupportedTypeException.create(
                    new Object[] {foreign}, "cma takes numbers, strings, booleans, null and arrays of them", refused);
        }
    }

    private static Object accept(Object foreign, CmaContext context, int depth) throws InteropException {
        InteropLibrary interop = InteropLibrary.getUncached(foreign);
        if (interop.isNull(foreign)) {
            return Values.NA;
        }
        if (foreign instanceof ValueObject own && own.context.equals(context)) {
            return own.value;
        }
        if (interop.isBoolean(foreign)) {
            return interop.asBoolean(foreign);
        }
        if (interop.isString(foreign)) {
            return interop.asString(foreign);
        }
        if (!interop.hasArrayElements(foreign) || depth == DEEPEST_ARRAY) {
            return interop.asDouble(foreign);
        }
        int size = Sizes.require((double) interop.getArraySize(foreign), "list");
        List<Object> items = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            items.add(accept(interop.readArrayElement(foreign, i), context, depth + 1));
        }
        return ValueList.of(items);
    }
}
