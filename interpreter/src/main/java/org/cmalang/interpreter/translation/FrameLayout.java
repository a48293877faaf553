package org.cmalang.interpreter.translation;

import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.interpreter.node.name.Local;

/** The frame of one function, or of the script itself, as it grows during translation. */
final class FrameLayout {
    private final FrameDescriptor.Builder slots = FrameDescriptor.newBuilder();

    /** For each local of the enclosing function that this one uses, its stand-in here. */
    private final Map<Local, Local> borrowed = new LinkedHashMap<>();

    int newIndex() {
        return slots.addSlot(FrameSlotKind.Illegal, null, null);
    }

    Local borrow(Local outer) {
        Local inner = borrowed.get(outer);
        if (inner == null) {
            inner = new Local(newIndex());
            inner.capture();
            outer.capture();
            borrowed.put(outer, inner);
        }
        return inner;
    }

    List<Local> lent() {
        return List.copyOf(borrowed.keySet());
    }

    List<Local> borrowed() {
        return List.copyOf(borrowed.values());
    }

    FrameDescriptor build() {
        return slots.build();
    }
}
