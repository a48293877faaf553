package org.cmalang.grammar.parser;

import java.util.List;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;

/** The generated parser, refusing a statement before its depth fills the stack or its length the memory. */
final class BoundedParser extends CmaParser {
    private static final int MAX_STATEMENT_LENGTH = 250_000;
    private static final int RULES_PER_BRACKET = 16;

    private int depth;
    private int statementStart;

    BoundedParser(List<Lexeme> tokens) {
        super(new CommonTokenStream(new ListTokenSource(tokens)));
    }

    @Override
    public void enterRule(ParserRuleContext rule, int state, int ruleIndex) {
        if (depth == 0) {
            statementStart = getCurrentToken().getTokenIndex();
        }
        if (depth > RULES_PER_BRACKET * (BracketMatcher.MAX_DEPTH + 1)) {
            throw SyntaxException.tooDeep(Lexeme.of(getCurrentToken()).span());
        }
        if (getCurrentToken().getTokenIndex() - statementStart > MAX_STATEMENT_LENGTH) {
            throw new SyntaxException(
                    "this statement has more than 250,000 words and symbols",
                    "Split it, or keep large data in a file and load it.",
                    Lexeme.of(getTokenStream().get(statementStart)).span());
        }
        depth++;
        super.enterRule(rule, state, ruleIndex);
    }

    @Override
    public void exitRule() {
        depth--;
        super.exitRule();
    }
}
