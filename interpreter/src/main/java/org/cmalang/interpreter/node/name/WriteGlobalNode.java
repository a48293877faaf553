package org.cmalang.interpreter.node.name;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Slot;

/** Writes a name made at the top of a script. */
public final class WriteGlobalNode extends WriteNode {
    private final Environment environment;
    private final Slot slot;

    public WriteGlobalNode(Environment environment, Slot slot) {
        this.environment = environment;
        this.slot = slot;
    }

    @Override
    public void execute(VirtualFrame frame, Object value) {
        environment.assign(slot, value);
    }
}
