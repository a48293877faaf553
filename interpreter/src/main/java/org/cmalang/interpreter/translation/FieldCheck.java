package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cmalang.grammar.syntax.Identifier;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.stdlib.text.internal.Spelling;

/** Finds misspelt fields of results whose command is known before the script runs. */
final class FieldCheck {
    private record Finding(TranslationUnit unit, String holder, Diagnostic error) {}

    private final List<Finding> findings = new ArrayList<>();
    private final Set<String> changeable;

    /** A function from an earlier script may assign to any of the names that exist already. */
    FieldCheck(Set<String> existingNames) {
        changeable = new HashSet<>(existingNames);
    }

    /** Notes an assignment, anywhere in the script, after which the name may hold anything. */
    void assign(String name) {
        changeable.add(name);
    }

    /** Notes that a field is read from the result of a command, which the script holds under this name or under none. */
    void read(TranslationUnit unit, String holder, Declaration command, Identifier field) {
        List<String> fields = command.fieldNames();
        if (!fields.contains(field.text())) {
            Spelling.nearest(field.text(), fields)
                    .ifPresent(nearest -> findings.add(new Finding(
                            unit,
                            holder,
                            new Diagnostic(
                                    "the result of " + command.name() + " has no field " + field.text(),
                                    "Did you mean " + nearest + "? For its fields, see help " + command.name() + ".",
                                    unit.at(field.span())))));
        }
    }

    /** Called at the end of the script, when all assignments are known. */
    void report() {
        for (Finding finding : findings) {
            if (!changeable.contains(finding.holder)) {
                finding.unit.report(finding.error);
            }
        }
    }
}
