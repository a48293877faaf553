package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaParser.*;
import static org.cmalang.grammar.parser.CmaParser.IN;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * Settles what depends on line breaks, spacing and the names of commands: where statements end, where commands start,
 * and which words are keys or clauses. This is why no command's name is reserved.
 */
final class TokenClassifier {
    /** The script, or the inside of a pair of brackets. */
    private static final class Level {
        boolean holdsStatements;
        boolean isList;
        boolean isGroup;
        boolean isWithinCommand;
        boolean runsCommand;
        boolean listsAttributes;
    }

    private final Predicate<String> isCommand;
    private final List<Lexeme> output = new ArrayList<>();
    private final Deque<Level> outerLevels = new ArrayDeque<>();
    private Level level = new Level();
    private Lexeme previous;

    private TokenClassifier(Predicate<String> isCommand, Lexeme first) {
        this.isCommand = isCommand;
        level.holdsStatements = true;
        previous = first.marker(END);
    }

    /** The parser's tokens, from lexemes whose brackets are paired. Their types are changed in place. */
    static List<Lexeme> arrange(List<Lexeme> lexemes, Predicate<String> isCommand) {
        TokenClassifier layout = new TokenClassifier(isCommand, lexemes.get(0));
        for (Lexeme lexeme : lexemes) {
            layout.accept(lexeme);
        }
        return layout.output;
    }

    /** Whether a statement goes on after a line that ends with this. */
    static boolean continues(Lexeme last) {
        return last.isInfix() || last.is(COMMA) || last.is(WHERE) || last.is(WITH) || last.is(EXCEPT);
    }

    private void accept(Lexeme lexeme) {
        switch (lexeme.getType()) {
            case COMMENT -> {}
            case NEWLINE -> breakLine(lexeme);
            case SEMICOLON -> endStatement(lexeme);
            case EOF -> {
                endStatement(previous.marker(END));
                emit(lexeme);
            }
            case LPAREN, LBRACKET, LBRACE -> open(lexeme);
            case RPAREN, RBRACKET, RBRACE -> close(lexeme);
            case COMMA -> separate(lexeme);
            case DOT -> {
                // The lexer cannot take the point of "50." into the number, because of 1..5.
                if (!previous.is(NUMBER)
                        || !previous.touches(lexeme)
                        || (lexeme.touches(lexeme.next) && lexeme.next.isAtom())) {
                    emit(lexeme);
                }
            }
            default -> {
                if (lexeme.isInModel) {
                    emit(lexeme);
                    return;
                }
                lexeme.setType(lexeme.isWord() ? typeOfWord(lexeme) : typeOfSymbol(lexeme));
                if (level.runsCommand && previous.endsValue() && lexeme.isAtom() && !previous.touches(lexeme)) {
                    emit(previous.marker(NEXT));
                }
                emit(lexeme);
            }
        }
    }

    private void emit(Lexeme lexeme) {
        lexeme.startsStatement = startsStatement();
        if (lexeme.is(COMMAND)) {
            level.runsCommand = true;
        } else if (lexeme.is(KEY)) {
            level.listsAttributes = previous.is(WITH) || (level.listsAttributes && previous.is(COMMA));
        } else if (lexeme.is(IF) && previous.is(ELSE)) {
            previous.setType(ELSE_IF);
            return;
        }
        output.add(lexeme);
        previous = lexeme;
    }

    private void breakLine(Lexeme lineBreak) {
        boolean blockFollows = lineBreak.next.is(LBRACE) || (lineBreak.next.is(ELSE) && previous.is(RBRACE));
        boolean afterDroppedComma = previous.next.is(COMMA);
        boolean operatorFollows = lineBreak.isInModel && lineBreak.next.isInfix();
        if (level.holdsStatements && !continues(previous) && !afterDroppedComma && !blockFollows && !operatorFollows) {
            endStatement(previous.marker(END));
        }
    }

    private void endStatement(Lexeme end) {
        if (!level.holdsStatements) {
            emit(end);
            return;
        }
        level.runsCommand = false;
        level.listsAttributes = false;
        if (!startsStatement()) {
            end.setType(END);
            emit(end);
        }
    }

    /** A comma is allowed, and means nothing, between the options of a command and before a closing bracket. */
    private void separate(Lexeme comma) {
        Lexeme next = comma.next;
        boolean beforeOption = next.isWord() && (next.next.is(ASSIGN) ? !level.listsAttributes : clause(next) != NAME);
        boolean isTrailing = (next.is(RPAREN) || next.is(RBRACKET)) && (previous.endsValue() || previous.is(RBRACE));
        if (!isTrailing && !(level.runsCommand && beforeOption && previous.endsValue())) {
            emit(comma);
        }
    }

    private void open(Lexeme opener) {
        if (level.isList && opener.is(LBRACKET) && previous.is(RBRACKET) && !previous.touches(opener)) {
            emit(previous.marker(UNSEPARATED));
        }
        if (opener.partner != null || opener.is(LBRACE)) {
            Level inner = new Level();
            inner.holdsStatements = opener.is(LBRACE);
            inner.isList = opener.is(LBRACKET) && !previous.endsValue();
            inner.isGroup = opener.is(LPAREN) && !previous.endsValue() && !previous.is(LAMBDA);
            inner.isWithinCommand = !inner.holdsStatements && (level.runsCommand || level.isWithinCommand);
            outerLevels.push(level);
            level = inner;
        }
        emit(opener);
    }

    private void close(Lexeme closer) {
        if (closer.partner != null) {
            if (closer.is(RBRACE)) {
                endStatement(previous.marker(END));
            }
            level = outerLevels.pop();
        }
        emit(closer);
    }

    private int typeOfSymbol(Lexeme symbol) {
        boolean isSign = symbol.is(MINUS) || symbol.is(PLUS);
        if (isSign && level.isList && previous.endsValue() && looksLikeSign(previous, symbol)) {
            return UNSEPARATED;
        }
        if (symbol.is(LESS) && symbol.next.is(MINUS) && symbol.touches(symbol.next) && followsFirstName()) {
            return ARROW;
        }
        return symbol.getType();
    }

    private static boolean looksLikeSign(Lexeme before, Lexeme sign) {
        return !before.touches(sign) && sign.touches(sign.next);
    }

    private boolean followsFirstName() {
        Lexeme earlier = output.size() < 2 ? null : output.get(output.size() - 2);
        return previous.is(NAME) && (earlier == null || earlier.is(END) || earlier.is(LBRACE) || earlier.is(LET));
    }

    private int typeOfWord(Lexeme word) {
        if (previous.is(DOT)) {
            return NAME;
        }
        if (level.runsCommand && word.next.is(ASSIGN)) {
            return KEY;
        }
        if (word.is(FN) && word.next.is(LPAREN)) {
            return LAMBDA;
        }
        if (word.isStatementKeyword() && (level.runsCommand || level.isWithinCommand)) {
            return previous.endsValue() && isMembership(word) ? IN : NAME;
        }
        if (!word.is(NAME)) {
            return word.getType();
        }
        return level.runsCommand ? clause(word) : startsCommand(word) ? COMMAND : NAME;
    }

    /** Whether this is an in before a value, as in {@code year in [1990, 1991]}, and so no study of that name. */
    private static boolean isMembership(Lexeme word) {
        Lexeme next = word.next;
        boolean isValue = next.is(LBRACKET)
                || next.is(LPAREN)
                || next.is(MINUS)
                || (next.isAtom() && !next.next.is(ASSIGN) && clause(next) == NAME);
        return word.is(IN) && word.sharesLineWith(next) && isValue;
    }

    private static int clause(Lexeme word) {
        return switch (word.getText()) {
            case "where" -> WHERE;
            case "with" -> WITH;
            case "except" -> EXCEPT;
            default -> NAME;
        };
    }

    private boolean startsStatement() {
        return previous.is(END) || previous.is(LBRACE);
    }

    /**
     * A name starts a command where what follows could not continue an expression. So does an unknown name, which is then
     * reported as a misspelt command. A name on its own stays a name, for the interpreter to look up.
     */
    private boolean startsCommand(Lexeme name) {
        boolean expected = startsStatement() || previous.is(ASSIGN);
        boolean allowed =
                expected || previous.is(RETURN) || previous.is(PRINT) || (level.isGroup && previous.is(LPAREN));
        Lexeme next = name.next;
        if (!allowed || isMembership(next) || (level.holdsStatements && !name.sharesLineWith(next))) {
            return false;
        }
        boolean known = isCommand.test(name.getText());
        if (next.isAtom() || next.isStatementKeyword() || next.is(NOT)) {
            return known || expected;
        }
        Lexeme closer = next.is(LPAREN) ? next.partner : null;
        if (closer != null && closer.next.is(NAME) && closer.sharesLineWith(closer.next)) {
            return known || (expected && closer.next.next.is(ASSIGN));
        }
        boolean setApart = (next.is(LPAREN) || next.is(LBRACKET)) && !name.touches(next);
        return known && (setApart || (next.is(MINUS) && looksLikeSign(name, next)));
    }
}
