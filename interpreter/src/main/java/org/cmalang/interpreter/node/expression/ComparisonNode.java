package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.List;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Logic;
import org.cmalang.stdlib.AnalysisException;

/** {@code a < b <= c}, which is {@code a < b and b <= c} with b evaluated once. */
public final class ComparisonNode extends ExpressionNode {
    @Children
    private final ExpressionNode[] operands;

    @Children
    private final RelationNode[] relations;

    public ComparisonNode(Location location, List<ExpressionNode> operands, List<Operator> relations) {
        super(location);
        this.operands = operands.toArray(new ExpressionNode[0]);
        this.relations = new RelationNode[relations.size()];
        for (int i = 0; i < this.relations.length; i++) {
            this.relations[i] = RelationNodeGen.create(relations.get(i));
        }
    }

    @Override
    @ExplodeLoop
    public Object execute(VirtualFrame frame) {
        Object left = operands[0].execute(frame);
        Object all = true;
        for (int i = 0; i < relations.length; i++) {
            Object right = operands[i + 1].execute(frame);
            try {
                Object link = relations[i].execute(left, right);
                all = all instanceof Boolean ? link : Logic.and(all, link);
            } catch (AnalysisException fault) {
                throw located(fault);
            }
            if (all instanceof Boolean truth && !truth) {
                break;
            }
            left = right;
        }
        return all;
    }
}
