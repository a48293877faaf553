package org.cmalang.interpreter.node.command;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.Optional;
import java.util.Set;
import org.cmalang.interpreter.command.Condition;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.value.Logic;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.study.Sample;

/** {@code where year > 1990}: a {@link Condition} that the command evaluates for each study, in this frame. */
public final class ConditionNode extends ExpressionNode {
    /** The study under test, and the attributes that any study has. */
    record Subject(Sample study, Set<String> attributes, Environment environment) {}

    private final Environment environment;
    private final int subjectIndex;

    @Child
    private ExpressionNode test;

    /** The test's {@link AttributeNode}s find their subject in the frame, at this index. */
    public ConditionNode(Environment environment, int subjectIndex, ExpressionNode test) {
        super(test.location());
        this.environment = environment;
        this.subjectIndex = subjectIndex;
        this.test = test;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return conditionIn(frame.materialize());
    }

    @TruffleBoundary
    private Condition conditionIn(MaterializedFrame kept) {
        Set<String> attributes = environment.session().studies().attributes();
        return (Condition) study -> {
            kept.setObject(subjectIndex, new Subject(study, attributes, environment));
            Object value = test.execute(kept);
            if (value instanceof Boolean truth) {
                return Optional.of(truth);
            }
            if (Values.isMissing(value)) {
                return Optional.empty();
            }
            throw located(Logic.notACondition("where", value));
        };
    }
}
