package org.cmalang.interpreter.node.command;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.ScriptError;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** A name in a condition on studies: an attribute if any study has it, and otherwise what it means elsewhere. */
public final class AttributeNode extends ExpressionNode {
    private final String name;
    private final int subjectIndex;

    @Child
    private @Nullable ExpressionNode otherwise;

    public AttributeNode(Location location, String name, int subjectIndex, @Nullable ExpressionNode otherwise) {
        super(location);
        this.name = name;
        this.subjectIndex = subjectIndex;
        this.otherwise = otherwise;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        ConditionNode.Subject subject = (ConditionNode.Subject) frame.getObject(subjectIndex);
        Object value = valueFor(subject);
        if (value != null) {
            if (otherwise != null) {
                warnOfTwoMeanings(subject.environment());
            }
            return value;
        }
        if (otherwise == null) {
            throw unknown(subject.attributes());
        }
        return otherwise.execute(frame);
    }

    @TruffleBoundary
    private void warnOfTwoMeanings(Environment environment) {
        environment.warn(
                name + " is taken from each study, not from the script",
                "Write attribute(\"" + name + "\") for the study's, or (" + name + ") for the script's.",
                location());
    }

    @TruffleBoundary
    private @Nullable Object valueFor(ConditionNode.Subject subject) {
        Attribute attribute = subject.study().attributes().get(name);
        if (attribute instanceof Attribute.Numeric number) {
            return number.value();
        }
        if (attribute instanceof Attribute.Text text) {
            boolean isTruth = text.value().equals("true") || text.value().equals("false");
            return isTruth ? (Object) text.value().equals("true") : text.value();
        }
        if (subject.attributes().contains(name)) {
            return Values.NA;
        }
        return switch (name) {
            case "n" -> (Object) (double) subject.study().n();
            case "name" -> subject.study().name();
            // A name that the script defines comes first, as it did before studies had labels.
            case Attribute.LABEL -> otherwise == null ? subject.study().label() : null;
            default -> null;
        };
    }

    @TruffleBoundary
    private ScriptError unknown(Set<String> attributes) {
        List<String> known = new ArrayList<>(attributes);
        known.addAll(List.of("n", "name"));
        return located(new AnalysisException(
                "no study has an attribute " + name,
                Spelling.suggestion(name, known) + "The attributes are " + Words.list(known)
                        + ". Text to compare with goes in quotes."));
    }
}
