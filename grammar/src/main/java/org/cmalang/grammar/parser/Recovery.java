package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaParser.*;

import java.util.List;
import org.antlr.v4.runtime.ANTLRErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.cmalang.grammar.syntax.SyntaxError;

/** Gives up on a statement at its first error and goes on with the next, so that one mistake gives one message. */
final class Recovery implements ANTLRErrorStrategy {
    private final List<Lexeme> tokens;
    private final List<SyntaxError> errors;

    Recovery(List<Lexeme> tokens, List<SyntaxError> errors) {
        this.tokens = tokens;
        this.errors = errors;
    }

    @Override
    public Token recoverInline(Parser parser) {
        throw new InputMismatchException(parser);
    }

    @Override
    public void recover(Parser parser, RecognitionException failure) {
        if (!(parser.getContext() instanceof StatementContext statement)) {
            throw failure;
        }
        abandon(parser, statement.start.getTokenIndex(), failure.getExpectedTokens());
    }

    /** Keeps a block going past a line that no statement can start with. */
    @Override
    public void sync(Parser parser) {
        while (parser.getContext() instanceof BlockContext
                && parser.getCurrentToken().getType() != EOF
                && !parser.isExpectedToken(parser.getCurrentToken().getType())) {
            abandon(parser, parser.getInputStream().index(), parser.getExpectedTokens());
        }
    }

    private void abandon(Parser parser, int first, IntervalSet expected) {
        TokenStream input = parser.getInputStream();
        int at = input.index();
        int last = lastOfStatement(first);
        SyntaxError error =
                new ErrorExplanation(tokens.subList(first, last + 1), Math.min(at, last) - first, expected).explain();
        if (errors.isEmpty() || !errors.get(errors.size() - 1).equals(error)) {
            errors.add(error);
        }
        while (input.index() <= last && input.LA(1) != EOF) {
            input.consume();
        }
    }

    private int lastOfStatement(int first) {
        int depth = 0;
        for (int i = first; i < tokens.size() - 1; i++) {
            Lexeme token = tokens.get(i);
            if (token.is(END) && depth == 0) {
                return i;
            }
            depth += token.is(LBRACE) ? 1 : token.is(RBRACE) && token.partner != null ? -1 : 0;
        }
        return tokens.size() - 1;
    }

    @Override
    public boolean inErrorRecoveryMode(Parser parser) {
        return false;
    }

    @Override
    public void reportError(Parser parser, RecognitionException failure) {}

    @Override
    public void reportMatch(Parser parser) {}

    @Override
    public void reset(Parser parser) {}
}
