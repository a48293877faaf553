package org.cmalang.interpreter.node.function;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import org.cmalang.interpreter.node.control.BlockNode;
import org.cmalang.interpreter.node.name.Local;
import org.cmalang.interpreter.node.name.WriteNode;
import org.cmalang.interpreter.runtime.Closure;
import org.cmalang.interpreter.runtime.Nothing;
import org.jspecify.annotations.Nullable;

/** The body of a function. Its first argument is the {@link Closure} that is being called. */
public final class FunctionRootNode extends RootNode {
    private final String name;

    @CompilationFinal(dimensions = 1)
    private final Local[] capturedInside;

    @Children
    private final WriteNode[] parameters;

    @Child
    private BlockNode body;

    /** The closure's captured names are put into the locals {@code capturedInside}, in order. */
    public FunctionRootNode(
            @Nullable TruffleLanguage<?> language,
            FrameDescriptor frame,
            String name,
            List<Local> capturedInside,
            List<WriteNode> parameters,
            BlockNode body) {
        super(language, frame);
        this.name = name;
        this.capturedInside = capturedInside.toArray(new Local[0]);
        this.parameters = parameters.toArray(new WriteNode[0]);
        this.body = body;
    }

    @Override
    @ExplodeLoop
    public Object execute(VirtualFrame frame) {
        Object[] arguments = frame.getArguments();
        for (int i = 0; i < capturedInside.length; i++) {
            frame.setObject(capturedInside[i].index(), ((Closure) arguments[0]).captured(i));
        }
        body.enter(frame);
        for (int i = 0; i < parameters.length; i++) {
            parameters[i].execute(frame, arguments[i + 1]);
        }
        try {
            body.run(frame);
            return Nothing.NOTHING;
        } catch (ReturnNode.Return exit) {
            return exit.value;
        }
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public SourceSection getSourceSection() {
        return body.getSourceSection();
    }
}
