package org.cmalang.interpreter.node.expression;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.nodes.Node;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.interpreter.value.Comparisons;

/** One link in a chain of comparisons. */
@GenerateInline(false)
abstract class RelationNode extends Node {
    private final Operator relation;

    RelationNode(Operator relation) {
        this.relation = relation;
    }

    abstract Object execute(Object left, Object right);

    @Specialization
    Object doNumbers(double left, double right) {
        return Comparisons.compare(relation, left, right);
    }

    @Fallback
    @TruffleBoundary
    Object doOtherValues(Object left, Object right) {
        return Comparisons.compare(relation, left, right);
    }
}
