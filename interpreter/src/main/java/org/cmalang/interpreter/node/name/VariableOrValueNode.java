package org.cmalang.interpreter.node.name;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.value.Descriptions;

/** The x of {@code rho(x, y)} where the script has made a name x: its value, unless the studies have a variable x. */
public final class VariableOrValueNode extends ExpressionNode {
    private final Environment environment;
    private final String name;

    @Child
    private ExpressionNode read;

    public VariableOrValueNode(Environment environment, String name, ExpressionNode read) {
        super(read.location());
        this.environment = environment;
        this.name = name;
        this.read = read;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return choose(read.execute(frame));
    }

    @TruffleBoundary
    private Object choose(Object value) {
        if (!environment.session().studies().variables().contains(name)) {
            return value;
        }
        if (!name.equals(value) && (value instanceof String || value instanceof Double)) {
            environment.warn(
                    name + " is taken as the variable of the studies, not as " + Descriptions.of(value),
                    "Write \"" + name + "\" for the variable, or (" + name + ") for the value.",
                    location());
        }
        return name;
    }
}
