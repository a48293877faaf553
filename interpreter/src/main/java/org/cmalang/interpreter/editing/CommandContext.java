package org.cmalang.interpreter.editing;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.grammar.syntax.ScriptToken.Kind;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.Option;

/**
 * The command whose text is being written at a cursor.
 *
 * @param choice the word that follows the command's name, or nothing
 * @param given the tokens after that name, as {@link Cursor#open} has them
 */
record CommandContext(Declaration declaration, String choice, List<ScriptToken> given) {
    private static final Set<String> ENDS_OF_VALUES = Set.of(")", "]", "}", "true", "false", "NA");

    static Optional<CommandContext> at(Cursor cursor, CommandSet commands) {
        List<ScriptToken> tokens = cursor.open();
        for (int i = tokens.size() - 1; i >= 0; i--) {
            if (tokens.get(i).kind() == Kind.COMMAND) {
                List<ScriptToken> given = tokens.subList(i + 1, tokens.size());
                return commands.find(tokens.get(i).text())
                        .map(command -> new CommandContext(
                                command.declaration(),
                                given.isEmpty() ? "" : given.get(0).text(),
                                given));
            }
        }
        return Optional.empty();
    }

    /** Whether the cursor is inside a value, where no other option can start. */
    boolean isInValue() {
        return given.stream().anyMatch(Cursor::isOpener) || (!given.isEmpty() && expectsValue() && !last().is(","));
    }

    private boolean expectsValue() {
        return given.isEmpty()
                || ((last().kind() == Kind.KEYWORD || last().kind() == Kind.OPERATOR)
                        && !ENDS_OF_VALUES.contains(last().text()));
    }

    private ScriptToken last() {
        return given.get(given.size() - 1);
    }

    /** The option, clause or argument whose value stands at the cursor. */
    Optional<Option<?>> parameter() {
        if (!expectsValue()) {
            return Optional.empty();
        }
        boolean hasKey = false;
        for (int i = given.size() - 1; i >= 0; i--) {
            ScriptToken token = given.get(i);
            if (token.kind() == Kind.OPTION) {
                if (isInValue() && !isAttribute(i)) {
                    return declaration.parameter(token.text());
                }
                hasKey = true;
            } else if (token.kind() == Kind.KEYWORD && Option.isClause(token.text())) {
                return token.is("with") && last().is("=") ? Optional.empty() : declaration.parameter(token.text());
            }
        }
        return hasKey ? Optional.empty() : declaration.arguments().stream().findFirst();
    }

    private boolean isAttribute(int key) {
        return key > 0
                && (given.get(key - 1).is("with")
                        || (given.get(key - 1).is(",")
                                && given.subList(0, key).stream().anyMatch(token -> token.is("with"))));
    }

    /** The options that go with the choice and are not given yet. */
    List<Option<?>> remainingOptions() {
        return declaration.forChoice(choice).options().stream()
                .filter(option -> given.stream()
                        .noneMatch(token -> token.text().equals(option.name())
                                && (token.kind() == Kind.OPTION || token.kind() == Kind.KEYWORD)))
                .toList();
    }
}
