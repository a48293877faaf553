package org.cmalang.interpreter.node;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeInfo;
import com.oracle.truffle.api.source.SourceSection;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.runtime.Sources;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.AnalysisException;

/** A piece of a script that can run, and that knows its place. */
@NodeInfo(language = Sources.LANGUAGE)
public abstract class StatementNode extends Node {
    private final Location location;

    protected StatementNode(Location location) {
        this.location = location;
    }

    public abstract void executeVoid(VirtualFrame frame);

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
