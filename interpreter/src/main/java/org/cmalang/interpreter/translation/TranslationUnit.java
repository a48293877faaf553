package org.cmalang.interpreter.translation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.grammar.syntax.Span;
import org.cmalang.grammar.syntax.Statement;
import org.cmalang.grammar.syntax.SyntaxError;
import org.cmalang.interpreter.command.FilesRead;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.control.IncludeNode;
import org.cmalang.interpreter.node.name.ReadGlobalNode;
import org.cmalang.interpreter.runtime.Slot;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;
import org.cmalang.stdlib.AnalysisException;
import org.jspecify.annotations.Nullable;

/** One file that is being translated: its parsed text, and the includes that led to it. */
final class TranslationUnit {
    private static final int MAX_INCLUDE_DEPTH = 20;
    private static final int MAX_INCLUDES = 1000;
    private static final int MAX_INCLUDED_LENGTH = 32 << 20;

    final TranslationState shared;
    private final Script script;
    private final Program program;
    private final List<Diagnostic.Caller> includers;
    private final Map<Span, Optional<TranslationUnit>> included = new HashMap<>();

    TranslationUnit(TranslationState shared, Script script, Program program, List<Diagnostic.Caller> includers) {
        this.shared = shared;
        this.script = script;
        this.includers = includers;
        if (script.file() != null) {
            shared.environment.session().filesRead().add(script.file(), FilesRead.Use.SCRIPT);
        }
        this.program = program;
        for (SyntaxError error : program.errors()) {
            report(error.span(), error.problem(), error.remedy());
        }
    }

    List<Statement> statements() {
        return program.statements();
    }

    Script script() {
        return script;
    }

    Location at(Span span) {
        return new Location(script, span.line(), span.start(), span.end());
    }

    /** Records an error, and gives a node to stand in for the faulty part so that the check can go on. */
    ExpressionNode report(Span span, String problem, String remedy) {
        return report(new Diagnostic(problem, remedy, at(span)));
    }

    ExpressionNode report(Span span, AnalysisException fault) {
        Location location = fault.position().orElse(null) instanceof Location own ? own : at(span);
        return report(new Diagnostic(fault.problem(), fault.remedy(), location));
    }

    ExpressionNode report(Diagnostic error) {
        shared.errors.add(new Diagnostic(error.problem(), error.remedy(), error.location(), includers));
        return placeholder(error.location());
    }

    /** Rewords the syntax error of a statement, which is the last one that was found inside it. */
    void reword(Span statement, UnaryOperator<Diagnostic> wording) {
        for (int i = shared.errors.size() - 1; i >= 0; i--) {
            if (at(statement).contains(shared.errors.get(i).location())) {
                Diagnostic error = wording.apply(shared.errors.get(i));
                shared.errors.set(i, new Diagnostic(error.problem(), error.remedy(), error.location(), includers));
                return;
            }
        }
    }

    /** A node for a faulty part whose errors are already reported. It never runs. */
    static ExpressionNode placeholder(Location location) {
        return new ReadGlobalNode(location, new Slot());
    }

    /** The file that a statement includes, which is read once; empty if there is an error instead. */
    Optional<TranslationUnit> include(Statement.Include statement) {
        return included.computeIfAbsent(statement.span(), span -> {
            try {
                return Optional.of(read(statement));
            } catch (AnalysisException fault) {
                shared.precheck.loseStudies();
                report(span, fault);
                return Optional.empty();
            }
        });
    }

    private TranslationUnit read(Statement.Include statement) {
        if (includers.size() == MAX_INCLUDE_DEPTH
                || ++shared.includes > MAX_INCLUDES
                || shared.includedLength > MAX_INCLUDED_LENGTH) {
            throw new AnalysisException(
                    "there are too many includes",
                    "The limits are " + MAX_INCLUDE_DEPTH
                            + " deep, and 1,000 files or 32 MB in all. Include each file once.");
        }
        Path file = shared.environment.file(script, statement.path());
        Script text = Script.read(file);
        shared.includedLength += text.text().length();
        List<Diagnostic.Caller> chain = new ArrayList<>(includers);
        chain.add(0, new Diagnostic.Caller(IncludeNode.RELATION, at(statement.span()), 1));
        for (Diagnostic.Caller includer : chain) {
            if (isSameFile(file, includer.location().script().file())) {
                throw new AnalysisException(
                        statement.path() + " includes itself, in a cycle",
                        "Move what the files share into one that includes none of them.");
            }
        }
        return new TranslationUnit(shared, text, shared.syntax.parse(text.text()), chain);
    }

    private static boolean isSameFile(Path file, @Nullable Path other) {
        try {
            return other != null && Files.isSameFile(file, other);
        } catch (IOException gone) {
            return false;
        }
    }
}
