package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Texts;
import org.cmalang.stdlib.AnalysisException;
import org.jspecify.annotations.Nullable;

/** {@code assert c, "message"}. */
public final class AssertNode extends StatementNode {
    @Child
    private ExpressionNode condition;

    @Child
    private @Nullable ExpressionNode message;

    public AssertNode(Location location, ExpressionNode condition, @Nullable ExpressionNode message) {
        super(location);
        this.condition = condition;
        this.message = message;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        if (!condition.holds(frame, "assert")) {
            CompilerDirectives.transferToInterpreter();
            String reason = message == null ? condition.location().text() : Texts.of(message.execute(frame));
            throw condition.located(new AnalysisException(
                    "assertion failed: " + reason, "Check the values that went into the condition."));
        }
    }
}
