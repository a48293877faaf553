package org.cmalang.interpreter.node.function;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.List;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.name.Local;
import org.cmalang.interpreter.runtime.Closure;
import org.cmalang.interpreter.runtime.Slot;
import org.cmalang.interpreter.script.Location;

/** {@code fn (a, b) { }}, which makes a closure over the locals that the body uses. */
public final class FunctionNode extends ExpressionNode {
    private final FunctionRootNode root;
    private final List<String> parameters;

    @CompilationFinal(dimensions = 1)
    private final Local[] capturedOutside;

    public FunctionNode(
            Location location, FunctionRootNode root, List<String> parameters, List<Local> capturedOutside) {
        super(location);
        this.root = root;
        this.parameters = List.copyOf(parameters);
        this.capturedOutside = capturedOutside.toArray(new Local[0]);
    }

    @Override
    @ExplodeLoop
    public Object execute(VirtualFrame frame) {
        Slot[] captured = new Slot[capturedOutside.length];
        for (int i = 0; i < capturedOutside.length; i++) {
            captured[i] = (Slot) frame.getObject(capturedOutside[i].index());
        }
        return new Closure(root.getName(), parameters, root.getCallTarget(), captured);
    }
}
