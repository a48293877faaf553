package org.cmalang.interpreter.node.name;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.runtime.Slot;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.AnalysisException;

/** The value of a name made at the top of a script. */
public final class ReadGlobalNode extends ExpressionNode {
    private final Slot slot;

    public ReadGlobalNode(Location location, Slot slot) {
        super(location);
        this.slot = slot;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return valueOf(slot, this);
    }

    static Object valueOf(Slot slot, ExpressionNode reader) {
        Object value = slot.value();
        if (value == null) {
            CompilerDirectives.transferToInterpreter();
            throw reader.located(new AnalysisException(
                    reader.location().text() + " has no value yet", "Define it before this function is called."));
        }
        return value;
    }
}
