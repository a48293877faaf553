package org.cmalang.interpreter.language;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import org.cmalang.interpreter.render.TextRenderer;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.runtime.Nothing;
import org.cmalang.interpreter.value.Texts;

/** A value as a polyglot host holds it. A hypothesis is no more than this: it can be shown, and handed back. */
@ExportLibrary(InteropLibrary.class)
class ValueObject implements TruffleObject {
    final Object value;
    final CmaContext context;

    ValueObject(Object value, CmaContext context) {
        this.value = value;
        this.context = context;
    }

    @ExportMessage
    final boolean isNull() {
        return value == Nothing.NOTHING;
    }

    @ExportMessage
    @TruffleBoundary
    final Object toDisplayString(@SuppressWarnings("unused") boolean allowSideEffects) {
        return value instanceof Result result ? TextRenderer.PLAIN.render(result) : isNull() ? "" : Texts.of(value);
    }
}
