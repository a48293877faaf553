package org.cmalang.interpreter.node.control;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.node.expression.RangeNode;
import org.cmalang.interpreter.node.name.WriteNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Descriptions;
import org.cmalang.interpreter.value.Range;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.AnalysisException;
import org.jspecify.annotations.Nullable;

/** {@code for x in v { }}, over a range, the numbers of a vector, the rows of a matrix or the items of a list. */
public final class ForNode extends StatementNode {
    private final int iteratorIndex;

    @Child
    private ExpressionNode values;

    @Child
    private LoopNode loop;

    /** The iterator lives in the frame, at this index, because a recursive call may run the same loop. */
    public ForNode(Location location, int iteratorIndex, WriteNode variable, ExpressionNode values, BlockNode body) {
        super(location);
        this.iteratorIndex = iteratorIndex;
        this.values = values;
        loop = Truffle.getRuntime().createLoopNode(new Iteration(iteratorIndex, variable, body));
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        Object source = values instanceof RangeNode range ? range.bounds(frame) : values.execute(frame);
        frame.setObject(iteratorIndex, iterator(source));
        loop.execute(frame);
    }

    @TruffleBoundary
    private Iterator<?> iterator(Object source) {
        if (source instanceof Range range) {
            return LongStream.range(range.first(), range.first() + range.count())
                    .asDoubleStream()
                    .iterator();
        }
        List<Object> elements = Values.asElements(source);
        if (elements == null) {
            throw values.located(new AnalysisException(
                    "for cannot go through " + Descriptions.of(source),
                    "Give a range such as 1..5, a vector, a matrix or a list."));
        }
        return elements.iterator();
    }

    private static final class Iteration extends IterationNode {
        private final int iteratorIndex;

        @Child
        private WriteNode variable;

        Iteration(int iteratorIndex, WriteNode variable, BlockNode body) {
            super(body);
            this.iteratorIndex = iteratorIndex;
            this.variable = variable;
        }

        @Override
        boolean advance(VirtualFrame frame) {
            Object next = next((Iterator<?>) frame.getObject(iteratorIndex));
            if (next != null) {
                variable.execute(frame, next);
            }
            return next != null;
        }

        @TruffleBoundary
        private static @Nullable Object next(Iterator<?> iterator) {
            return iterator.hasNext() ? iterator.next() : null;
        }
    }
}
