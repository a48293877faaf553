package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.Map;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Slot;

/** The global names, as the bindings that a host reads and writes. */
@ExportLibrary(InteropLibrary.class)
final class GlobalsObject implements TruffleObject {
    private final CmaContext context;
    private final Environment environment;

    GlobalsObject(CmaContext context) {
        this.context = context;
        environment = context.environment();
    }

    @ExportMessage(name = "isScope")
    @ExportMessage(name = "hasMembers")
    @ExportMessage
    boolean hasLanguage() {
        return true;
    }

    @ExportMessage
    Class<? extends TruffleLanguage<?>> getLanguage() {
        return CmaLanguage.class;
    }

    @ExportMessage
    Object toDisplayString(@SuppressWarnings("unused") boolean allowSideEffects) {
        return "global names";
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(@SuppressWarnings("unused") boolean includeInternal) {
        return Interop.names(environment.globals().keySet(), context);
    }

    @ExportMessage(name = "isMemberModifiable")
    @ExportMessage
    @TruffleBoundary
    boolean isMemberReadable(String name) {
        return environment.globals().containsKey(name);
    }

    @ExportMessage
    boolean isMemberInsertable(String name) {
        return !isMemberReadable(name);
    }

    @ExportMessage
    @TruffleBoundary
    Object readMember(String name) throws UnknownIdentifierException {
        Slot slot = environment.globals().get(name);
        Object value = slot == null ? null : slot.value();
        if (value == null) {
            throw UnknownIdentifierException.create(name);
        }
        return Interop.export(value, context);
    }

    @ExportMessage
    @TruffleBoundary
    void writeMember(String name, Object foreign) throws UnsupportedTypeException {
        Object value = Interop.accept(foreign, context);
        Slot slot = environment.globals().getOrDefault(name, new Slot());
        context.forHost(name, () -> {
            environment.addGlobals(Map.of(name, slot));
            environment.assign(slot, value);
            return value;
        });
    }
}
