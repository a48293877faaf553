package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.value.FieldValues;

/** A record, whose fields are its members. */
@ExportLibrary(InteropLibrary.class)
final class RecordObject extends ValueObject {
    private final Fields fields;

    RecordObject(Object value, Fields fields, CmaContext context) {
        super(value, context);
        this.fields = fields;
    }

    @ExportMessage
    boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(@SuppressWarnings("unused") boolean includeInternal) {
        return Interop.names(fields.names(), context);
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberReadable(String name) {
        return fields.has(name);
    }

    @ExportMessage
    @TruffleBoundary
    Object readMember(String name) throws UnknownIdentifierException {
        if (!fields.has(name)) {
            throw UnknownIdentifierException.create(name);
        }
        return Interop.export(FieldValues.value(fields.get(name)), context);
    }
}
