package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.ArrayList;
import java.util.List;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.FieldValues;

/** {@code print a, b}. */
public final class PrintNode extends StatementNode {
    private final Environment environment;

    @Children
    private final ExpressionNode[] values;

    public PrintNode(Location location, Environment environment, List<ExpressionNode> values) {
        super(location);
        this.environment = environment;
        this.values = values.toArray(new ExpressionNode[0]);
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        print(ExpressionNode.valuesOf(values, frame));
    }

    @TruffleBoundary
    private void print(Object[] printed) {
        List<Field> fields = new ArrayList<>();
        for (Object value : printed) {
            fields.add(FieldValues.field(value));
        }
        environment.session().history().addPrinted(fields, location());
        environment.host().listener().print(fields, location());
    }
}
