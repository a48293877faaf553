package org.cmalang.interpreter.translation;

import org.cmalang.grammar.syntax.Statement;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Habits;
import org.cmalang.interpreter.node.StatementNode;
import org.cmalang.interpreter.script.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Finds what a faulty statement was meant to be: an option of the command above it, or a habit from another language. */
final class FaultyStatements {
    private final TranslationUnit unit;
    private final Scope scope;

    /** The command that the last statement ended with. */
    private @Nullable Declaration lastCommand;

    FaultyStatements(TranslationUnit unit, Scope scope) {
        this.unit = unit;
        this.scope = scope;
    }

    void follow(@Nullable Declaration command) {
        lastCommand = command;
    }

    boolean continuesCommand(Statement statement) {
        String key = statement instanceof Statement.Assign assign
                ? assign.target().text()
                : statement instanceof Statement.Faulty faulty
                                && faulty.tokens().indexOf("=") == 1
                        ? faulty.tokens().get(0)
                        : null;
        return key != null
                && lastCommand != null
                && scope.find(key) == null
                && lastCommand.parameter(key).isPresent();
    }

    void reportStrayOption(Statement option) {
        Diagnostic error =
                new Diagnostic("this option belongs to no command", UnknownNames.CONTINUATION, unit.at(option.span()));
        if (option instanceof Statement.Faulty) {
            unit.reword(option.span(), syntaxError -> error);
        } else {
            unit.report(error);
        }
    }

    /** Its error is already reported. Its words may still show what it was meant to do. */
    StatementNode translate(Statement.Faulty statement) {
        unit.shared.precheck.skip(statement.tokens());
        Habits.inTokens(statement.tokens(), name -> scope.find(name) != null)
                .ifPresent(advice -> unit.reword(
                        statement.span(),
                        error -> error.remedy().equals(advice)
                                ? error
                                : new Diagnostic(error.problem(), error.remedy() + " " + advice, error.location())));
        return TranslationUnit.placeholder(unit.at(statement.span()));
    }
}
