package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaLexer.IN_MODEL;
import static org.cmalang.grammar.parser.CmaParser.*;
import static org.cmalang.grammar.parser.CmaParser.COVARIES;
import static org.cmalang.grammar.parser.CmaParser.DEFINED_AS;
import static org.cmalang.grammar.parser.CmaParser.DOT;
import static org.cmalang.grammar.parser.CmaParser.IF;
import static org.cmalang.grammar.parser.CmaParser.IN;
import static org.cmalang.grammar.parser.CmaParser.MEASURED_BY;
import static org.cmalang.grammar.parser.CmaParser.MODEL;
import static org.cmalang.grammar.parser.CmaParser.NOT;
import static org.cmalang.grammar.parser.CmaParser.TILDE;
import static org.cmalang.grammar.parser.CmaParser.WHILE;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.cmalang.grammar.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A token that knows its place by {@code String} offsets, where ANTLR counts code points. */
final class Lexeme extends CommonToken {
    static final int MAX_PER_SCRIPT = 4_000_000;

    private final transient String script;

    /** The bracket that matches this one, if this is a bracket and one does. */
    transient @Nullable Lexeme partner;

    /** The next token that is neither a comment nor a line break; at the end of the text, this one. */
    transient Lexeme next = this;

    /** Whether it follows the opening brace of a model, up to and with the closing one. */
    boolean isInModel;

    boolean startsStatement;

    private Lexeme(int type, String script, int line, int start, int end) {
        super(type);
        this.source = EMPTY_SOURCE;
        this.script = script;
        this.line = line;
        this.start = start;
        this.stop = end - 1;
    }

    /** The tokens of a text, with its comments, and last the end of the text. */
    static List<Lexeme> scan(String script) {
        CmaLexer lexer = new CmaLexer(CharStreams.fromString(script));
        List<Lexeme> lexemes = new ArrayList<>();
        int offset = 0;
        int codePoints = 0;
        Lexeme last = null;
        Lexeme beforeLast = null;
        Token token;
        do {
            boolean isInModel = lexer._mode == IN_MODEL;
            token = lexer.nextToken();
            int start = script.offsetByCodePoints(offset, token.getStartIndex() - codePoints);
            codePoints = token.getStopIndex() + 1;
            offset = script.offsetByCodePoints(start, codePoints - token.getStartIndex());
            Lexeme lexeme = new Lexeme(token.getType(), script, token.getLine(), start, offset);
            if (lexemes.size() == MAX_PER_SCRIPT) {
                throw new SyntaxException(
                        "the script has more than 4,000,000 words and symbols",
                        "Keep large data in a file, and load it.",
                        lexeme.span());
            }
            lexemes.add(lexeme);
            lexeme.isInModel = isInModel;
            if (lexeme.is(LBRACE) && last != null && startsModel(beforeLast, last)) {
                last.setType(MODEL);
                lexer.mode(IN_MODEL);
            }
            if (!lexeme.is(COMMENT) && !lexeme.is(NEWLINE)) {
                beforeLast = last;
                last = lexeme;
            }
        } while (token.getType() != EOF);
        link(lexemes);
        return lexemes;
    }

    /** Before a brace, the word model is still a name where it can end the heading of an if or a loop. */
    private static boolean startsModel(@Nullable Lexeme before, Lexeme word) {
        boolean mayEndHeading = before != null
                && ((before.isInfix() && !before.is(ASSIGN))
                        || before.is(IF)
                        || before.is(WHILE)
                        || before.is(IN)
                        || before.is(NOT)
                        || before.is(DOT));
        return !mayEndHeading && word.is(NAME) && word.getText().equals(Syntax.MODEL_WORD);
    }

    private static void link(List<Lexeme> lexemes) {
        for (int i = lexemes.size() - 2; i >= 0; i--) {
            Lexeme after = lexemes.get(i + 1);
            lexemes.get(i).next = after.is(COMMENT) || after.is(NEWLINE) ? after.next : after;
        }
    }

    static Lexeme of(Token token) {
        return (Lexeme) token;
    }

    /** A token without text, just after this one. */
    Lexeme marker(int markerType) {
        Lexeme marker = new Lexeme(markerType, script, line, stop + 1, stop + 1);
        marker.next = next;
        return marker;
    }

    @Override
    public String getText() {
        return script.substring(start, stop + 1);
    }

    Span span() {
        return new Span(line, start, stop + 1);
    }

    boolean is(int wanted) {
        return type == wanted;
    }

    boolean touches(Lexeme following) {
        return stop + 1 == following.start;
    }

    boolean sharesLineWith(Lexeme other) {
        return line == other.line;
    }

    /** The keywords are numbered in a run, as CmaLexer.g4 lists them: first those that shape statements. */
    boolean isStatementKeyword() {
        return type >= LET && type <= INCLUDE;
    }

    boolean isKeyword() {
        return type >= LET && type <= NA;
    }

    boolean isWord() {
        return is(NAME) || isKeyword();
    }

    boolean isInfix() {
        return (type >= EQUAL && type <= ASSIGN) || is(AND) || is(OR) || isModelOperator();
    }

    boolean isModelOperator() {
        return isInModel && (is(MEASURED_BY) || is(TILDE) || is(COVARIES) || is(DEFINED_AS) || is(EQUAL));
    }

    boolean isOpener() {
        return is(LPAREN) || is(LBRACKET) || is(LBRACE);
    }

    boolean isCloser() {
        return is(RPAREN) || is(RBRACKET) || is(RBRACE);
    }

    /** Whether it is a value by itself, or the word that starts a model. */
    boolean isAtom() {
        return is(NAME) || is(NUMBER) || is(STRING) || is(TRUE) || is(FALSE) || is(NA) || is(MODEL);
    }

    boolean endsValue() {
        return isAtom() || is(RPAREN) || is(RBRACKET) || (is(RBRACE) && isInModel);
    }
}
