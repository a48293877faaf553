package org.cmalang.interpreter.node.name;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.Idempotent;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Slot;

/** Writes to the frame, where a number stays unboxed. */
@GenerateInline(false)
public abstract class WriteLocalNode extends WriteNode {
    private final Environment environment;
    private final Local local;

    WriteLocalNode(Environment environment, Local local) {
        this.environment = environment;
        this.local = local;
    }

    @Idempotent
    final boolean isCaptured() {
        return local.isCaptured();
    }

    @Specialization(guards = "isCaptured()")
    void doCaptured(VirtualFrame frame, Object value) {
        environment.assign((Slot) frame.getObject(local.index()), value);
    }

    @Specialization(guards = "!isCaptured()")
    void doNumber(VirtualFrame frame, double value) {
        frame.setDouble(local.index(), value);
    }

    @Fallback
    void doOtherValue(VirtualFrame frame, Object value) {
        frame.setObject(local.index(), value);
    }
}
