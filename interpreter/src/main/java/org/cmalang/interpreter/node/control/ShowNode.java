package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.List;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Nothing;
import org.cmalang.interpreter.script.Listener;
import org.cmalang.interpreter.value.FieldValues;

/** An expression on its own, whose value is shown: a result as its table, anything else as {@code print} would. */
public final class ShowNode extends ExpressionNode {
    private final Environment environment;

    @Child
    private ExpressionNode expression;

    public ShowNode(Environment environment, ExpressionNode expression) {
        super(expression.location());
        this.environment = environment;
        this.expression = expression;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = expression.execute(frame);
        show(value);
        return value;
    }

    @TruffleBoundary
    private void show(Object value) {
        Listener listener = environment.host().listener();
        if (value instanceof Result result && !result.display().isEmpty()) {
            listener.result(result, location());
        } else if (value != Nothing.NOTHING) {
            listener.print(List.of(FieldValues.field(value)), location());
        }
    }
}
