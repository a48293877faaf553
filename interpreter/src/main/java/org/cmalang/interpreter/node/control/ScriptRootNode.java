package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.runtime.Nothing;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.stdlib.AnalysisException;
import org.jspecify.annotations.Nullable;

/** The statements of a checked script, whose value is that of the last. Only a {@link ScriptError} gets out. */
public final class ScriptRootNode extends RootNode {
    @Children
    private final StatementNode[] statements;

    public ScriptRootNode(
            @Nullable TruffleLanguage<?> language, FrameDescriptor frame, List<StatementNode> statements) {
        super(language, frame);
        this.statements = statements.toArray(new StatementNode[0]);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = Nothing.NOTHING;
        for (StatementNode statement : statements) {
            try {
                StatementNode.checkpoint();
                value = Nothing.NOTHING;
                if (statement instanceof ExpressionNode expression) {
                    value = expression.execute(frame);
                } else {
                    statement.executeVoid(frame);
                }
            } catch (CancellationException stopped) {
                // Lets a host that closed or interrupted the context see the exception that it expects.
                TruffleSafepoint.poll(this);
                throw ScriptError.interrupted(statement.location());
            } catch (AnalysisException fault) {
                throw statement.located(fault);
            } catch (OutOfMemoryError | StackOverflowError exhausted) {
                throw statement.located(tooLarge());
            } catch (AbstractTruffleException foreseen) {
                throw foreseen;
            } catch (RuntimeException unforeseen) {
                throw statement.located(ScriptError.internal(unforeseen));
            }
        }
        return value;
    }

    @TruffleBoundary
    private static AnalysisException tooLarge() {
        return new AnalysisException(
                "this needs more memory than there is",
                "Work in smaller pieces, or give Java more, as in CMA_JAVA_OPTS=-Xmx8g.");
    }

    @Override
    public String getName() {
        return "script";
    }
}
