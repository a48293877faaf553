package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaParser.*;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pairs up brackets before parsing, so that one left open spoils its own statement and not the rest of the script. */
final class BracketMatcher {
    static final int MAX_DEPTH = 100;

    private BracketMatcher() {}

    /** Sets the partners, and tells whether more text could close all that are left open. */
    static boolean pair(List<Lexeme> lexemes) {
        Deque<Lexeme> open = new ArrayDeque<>();
        boolean mismatched = false;
        for (Lexeme lexeme : lexemes) {
            if (lexeme.isOpener()) {
                if (open.size() == MAX_DEPTH) {
                    throw SyntaxException.tooDeep(lexeme.span());
                }
                open.push(lexeme);
            } else if (lexeme.isCloser()) {
                Lexeme opener = openerFor(lexeme, open);
                mismatched |= opener == null;
                if (opener != null) {
                    opener.partner = lexeme;
                    lexeme.partner = opener;
                    while (open.pop().partner == null) {
                        mismatched = true;
                    }
                }
            }
        }
        return !open.isEmpty() && !mismatched;
    }

    /** Skips other open brackets only where a missing bracket is more likely than a wrong one. */
    private static @Nullable Lexeme openerFor(Lexeme closer, Deque<Lexeme> open) {
        boolean isInnermost = true;
        for (Lexeme opener : open) {
            if (closerOf(opener).equals(closer.getText())) {
                return isInnermost || closer.is(RBRACE) || opener.sharesLineWith(closer) ? opener : null;
            }
            if (opener.is(LBRACE)) {
                break;
            }
            isInnermost = false;
        }
        return null;
    }

    static String closerOf(Lexeme opener) {
        return opener.is(LPAREN) ? ")" : opener.is(LBRACKET) ? "]" : "}";
    }
}
