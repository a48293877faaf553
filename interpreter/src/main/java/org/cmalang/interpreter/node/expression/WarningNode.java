package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.script.Diagnostic;

/** A value that comes with a warning, which is given when the script reaches it. */
public final class WarningNode extends ExpressionNode {
    private final Environment environment;
    private final Diagnostic warning;

    @Child
    private ExpressionNode value;

    public WarningNode(Environment environment, Diagnostic warning, ExpressionNode value) {
        super(value.location());
        this.environment = environment;
        this.warning = warning;
        this.value = value;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        environment.warn(warning.problem(), warning.remedy(), warning.location());
        return value.execute(frame);
    }
}
