package org.cmalang.interpreter.node.name;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;

/** Gives a name a value, for an assignment, a parameter or a loop. */
public abstract class WriteNode extends Node {
    public abstract void execute(VirtualFrame frame, Object value);
}
