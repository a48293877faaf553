package org.cmalang.interpreter.language;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;

/** A source that a host evaluates. It is checked anew each time, since its names depend on what has run before. */
final class EvaluationRootNode extends RootNode {
    private final CmaContext context;
    private final Source source;

    EvaluationRootNode(TruffleLanguage<?> language, CmaContext context, Source source) {
        super(language);
        this.context = context;
        this.source = source;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return context.evaluate(source);
    }

    @Override
    public boolean isInternal() {
        return true;
    }
}
