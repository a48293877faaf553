package org.cmalang.interpreter.translation;

import com.oracle.truffle.api.nodes.RootNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.node.control.ScriptRootNode;
import org.cmalang.interpreter.runtime.Slot;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Script;

/** Checks a script against what a session already knows, and builds its nodes. */
final class Translator {
    /**
     * A script that is ready to run, unless it has errors.
     *
     * @param globals the session's global names and those that the script adds
     */
    record Translation(RootNode root, Map<String, Slot> globals, List<Diagnostic> errors) {}

    private Translator() {}

    /** Changes nothing in the environment. */
    static Translation translate(TranslationState shared, Script script, Program program) {
        TranslationUnit unit = new TranslationUnit(shared, script, program, List.of());
        Scope scope = Scope.top(shared.environment.globals());
        List<StatementNode> statements = new StatementTranslator(unit, scope).all(unit.statements());
        shared.fieldCheck.report();
        RootNode root = new ScriptRootNode(shared.language, scope.frame().build(), statements);
        return new Translation(
                root, scope.globals(), shared.errors.isEmpty() ? List.of() : inReadingOrder(shared.errors));
    }

    private static List<Diagnostic> inReadingOrder(List<Diagnostic> errors) {
        return errors.stream()
                .sorted(Comparator.comparing(Translator::offsets, Arrays::compare))
                .limit(Syntax.MAX_ERRORS)
                .toList();
    }

    /** Where the error stands in the outermost script, then in the file included there, and so on. */
    private static int[] offsets(Diagnostic error) {
        int depth = error.callers().size();
        int[] offsets = new int[depth + 1];
        for (int i = 0; i < depth; i++) {
            offsets[i] = error.callers().get(depth - 1 - i).location().start();
        }
        offsets[depth] = error.location().start();
        return offsets;
    }
}
