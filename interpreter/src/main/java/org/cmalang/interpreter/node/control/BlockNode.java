package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.List;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.node.name.Local;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.script.Location;

/** Statements in braces. Each pass gets its own captured names, so functions made in a loop do not share them. */
public final class BlockNode extends StatementNode {
    private final Environment environment;

    @CompilationFinal(dimensions = 1)
    private final Local[] captured;

    @Children
    private final StatementNode[] statements;

    public BlockNode(Location location, Environment environment, List<Local> captured, List<StatementNode> statements) {
        super(location);
        this.environment = environment;
        this.captured = captured.toArray(new Local[0]);
        this.statements = statements.toArray(new StatementNode[0]);
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        enter(frame);
        run(frame);
    }

    /** Makes room for the block's names, after which a loop or a call can set its own. */
    @ExplodeLoop
    public void enter(VirtualFrame frame) {
        for (Local local : captured) {
            frame.setObject(local.index(), environment.newSlot());
        }
    }

    @ExplodeLoop
    public void run(VirtualFrame frame) {
        for (StatementNode statement : statements) {
            statement.executeVoid(frame);
        }
    }
}
