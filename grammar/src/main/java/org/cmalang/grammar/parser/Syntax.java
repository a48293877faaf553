package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaParser.*;
import static org.cmalang.grammar.parser.CmaParser.MEASURED_BY;
import static org.cmalang.grammar.parser.CmaParser.MODEL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.grammar.syntax.ScriptToken;
import org.cmalang.grammar.syntax.ScriptToken.Kind;
import org.cmalang.grammar.syntax.Span;
import org.cmalang.grammar.syntax.Statement;
import org.cmalang.grammar.syntax.SyntaxError;

/** Reads cma text whose lines end in line feeds. */
public final class Syntax {
    /** Parsing stops after this many errors, by when the text is probably not a script. */
    public static final int MAX_ERRORS = 100;

    /** Not reserved: it starts a structural model only before a brace. */
    public static final String MODEL_WORD = "model";

    private final Predicate<String> isCommand;

    /** The names of commands only decide such cases as {@code test (a) == b} against the call {@code f (a)}. */
    public Syntax(Predicate<String> isCommand) {
        this.isCommand = isCommand;
    }

    public Program parse(String text) {
        List<Statement> statements = new ArrayList<>();
        List<SyntaxError> errors = new ArrayList<>();
        try {
            List<Lexeme> lexemes = Lexeme.scan(text);
            BracketMatcher.pair(lexemes);
            List<Lexeme> tokens = TokenClassifier.arrange(lexemes, isCommand);
            CmaParser parser = new BoundedParser(tokens);
            parser.setErrorHandler(new Recovery(tokens, errors));
            StatementBuilder builder = new StatementBuilder(errors);
            while (parser.getCurrentToken().getType() != EOF && errors.size() < MAX_ERRORS) {
                builder.add(parser.statement(), statements);
            }
        } catch (SyntaxException fault) {
            errors.add(fault.error());
        }
        return new Program(List.copyOf(statements), List.copyOf(errors));
    }

    /** Whether the text leaves a bracket open, or ends with a comma or an operator. */
    public boolean isIncomplete(String text) {
        try {
            List<Lexeme> lexemes = Lexeme.scan(text);
            boolean open = BracketMatcher.pair(lexemes);
            List<Lexeme> tokens = TokenClassifier.arrange(lexemes, isCommand);
            if (tokens.stream().anyMatch(token -> token.is(UNKNOWN))) {
                return false;
            }
            return open || (tokens.size() > 2 && TokenClassifier.continues(tokens.get(tokens.size() - 3)));
        } catch (SyntaxException fault) {
            return false;
        }
    }

    /** The tokens of any text, however faulty, in order. */
    public List<ScriptToken> tokens(String text) {
        List<ScriptToken> tokens = new ArrayList<>();
        try {
            List<Lexeme> lexemes = Lexeme.scan(text);
            BracketMatcher.pair(lexemes);
            TokenClassifier.arrange(lexemes, isCommand);
            boolean opensValue = true;
            for (Lexeme lexeme : lexemes) {
                if (!lexeme.is(NEWLINE) && !lexeme.is(EOF)) {
                    Span span = lexeme.span();
                    tokens.add(new ScriptToken(
                            kind(lexeme, opensValue || lexeme.startsStatement),
                            content(lexeme),
                            span.start(),
                            span.end(),
                            lexeme.startsStatement,
                            lexeme.isInModel));
                }
                opensValue = lexeme.is(ASSIGN);
            }
        } catch (SyntaxException fault) {
            return List.of(new ScriptToken(Kind.INVALID, text, 0, text.length(), true, false));
        }
        return tokens;
    }

    private static String content(Lexeme lexeme) {
        try {
            return lexeme.is(STRING)
                    ? Literals.string(lexeme)
                    : lexeme.is(MEASURED_BY)
                            ? "=~"
                            : Literals.identifier(lexeme).text();
        } catch (SyntaxException badEscape) {
            return lexeme.getText();
        }
    }

    public static List<String> keywords() {
        List<String> keywords = new ArrayList<>(List.of("where", "with", "except"));
        for (int type = LET; type <= NA; type++) {
            keywords.add(VOCABULARY.getLiteralName(type).replace("'", ""));
        }
        return keywords;
    }

    private Kind kind(Lexeme lexeme, boolean opensValue) {
        if (lexeme.isModelOperator()) {
            return Kind.KEYWORD;
        }
        if (lexeme.isInModel && lexeme.is(NAME)) {
            return Kind.NAME;
        }
        return switch (lexeme.getType()) {
            case COMMAND -> isCommand.test(lexeme.getText()) ? Kind.COMMAND : Kind.NAME;
            case NAME ->
                opensValue && standsLast(lexeme) && isCommand.test(lexeme.getText()) ? Kind.COMMAND : Kind.NAME;
            case KEY -> Kind.OPTION;
            case NUMBER -> Kind.NUMBER;
            case STRING -> Kind.STRING;
            case COMMENT -> Kind.COMMENT;
            case UNKNOWN, UNSEPARATED, ARROW -> Kind.INVALID;
            case WHERE, WITH, EXCEPT, LAMBDA, ELSE_IF, MODEL -> Kind.KEYWORD;
            default -> lexeme.isKeyword() ? Kind.KEYWORD : Kind.OPERATOR;
        };
    }

    private static boolean standsLast(Lexeme name) {
        return name.next.is(END) || name.next.is(EOF) || name.next.is(RBRACE) || !name.sharesLineWith(name.next);
    }
}
