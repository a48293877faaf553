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

    /** For each local of the enclosing function that this one uses, the local that holds it here. */
    private final Map<Local, Local> captures = new LinkedHashMap<>();

    int newIndex() {
        return slots.addSlot(FrameSlotKind.Illegal, null, null);
    }

    Local captureOuter(Local outer) {
        Local inner = captures.get(outer);
        if (inner == null) {
            inner = new Local(newIndex());
            inner.capture();
            outer.capture();
            captures.put(outer, inner);
        }
        return inner;
    }

    List<Local> capturedOutside() {
        return List.copyOf(captures.keySet());
    }

    List<Local> capturedInside() {
        return List.copyOf(captures.values());
    }

    FrameDescriptor build() {
        return slots.build();
    }
}
