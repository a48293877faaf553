package org.cmalang.interpreter.node.name;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.runtime.Slot;
import org.cmalang.interpreter.script.Location;

/** The value of a parameter, or of a name made inside braces. */
public abstract class ReadLocalNode extends ExpressionNode {
    final Local local;

    ReadLocalNode(Location location, Local local) {
        super(location);
        this.local = local;
    }

    @Specialization(guards = "frame.isDouble(local.index())")
    double doNumber(VirtualFrame frame) {
        return frame.getDouble(local.index());
    }

    @Specialization(guards = "!frame.isDouble(local.index())")
    Object doOtherValue(VirtualFrame frame) {
        Object held = frame.getObject(local.index());
        return local.isCaptured() ? ReadGlobalNode.valueOf((Slot) held, this) : held;
    }
}
