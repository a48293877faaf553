package org.cmalang.interpreter.node;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.runtime.Sources;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;

/** A piece of a script that can run, and that knows its place. */
@GenerateWrapper
public abstract class StatementNode extends Node implements InstrumentableNode {
    private final Location location;
    private boolean isStatement;

    protected StatementNode(Location location) {
        this.location = location;
    }

    /** For the wrapper by which Truffle's tools watch a node. */
    protected StatementNode(StatementNode wrapped) {
        this(wrapped.location);
    }

    public abstract void executeVoid(VirtualFrame frame);

    /** Marks this node as a whole statement, at which Truffle's tools can count, trace or stop. */
    public final StatementNode asStatement() {
        isStatement = true;
        return this;
    }

    @Override
    public boolean isInstrumentable() {
        return isStatement;
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return isStatement && tag == StandardTags.StatementTag.class;
    }

    @Override
    public WrapperNode createWrapper(ProbeNode probe) {
        return new StatementNodeWrapper(this, this, probe);
    }

    /** Stops here if the script was interrupted. The boundary keeps the thread-local lookup out of partial evaluation. */
    @TruffleBoundary(allowInlining = true)
    public static void checkpoint() {
        Execution.checkpoint();
    }

    public final Location location() {
        return location;
    }

    /** Gives this node's place to a fault found by code that knows nothing of scripts. */
    public final ScriptError located(AnalysisException fault) {
        return ScriptError.at(location, fault);
    }

    @Override
    @TruffleBoundary
    public final SourceSection getSourceSection() {
        return Sources.section(location);
    }
}
