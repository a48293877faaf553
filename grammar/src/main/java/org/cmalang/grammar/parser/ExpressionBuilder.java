package org.cmalang.grammar.parser;

import static org.cmalang.grammar.parser.CmaParser.*;
import static org.cmalang.grammar.parser.CmaParser.MODEL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.cmalang.grammar.parser.CmaParser.ModelLineContext;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.Expression.Setting;
import org.cmalang.grammar.syntax.Identifier;
import org.cmalang.grammar.syntax.ModelLine;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.grammar.syntax.Span;
import org.cmalang.grammar.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Turns the parse tree of an expression or a command into syntax. */
final class ExpressionBuilder {
    /** Bounds the depth of the tree, which every later step walks by recursion. */
    static final int MAX_OPERATORS = 1000;

    private final Function<BlockContext, List<Statement>> blocks;
    private int depth;

    ExpressionBuilder(Function<BlockContext, List<Statement>> blocks) {
        this.blocks = blocks;
    }

    static Span span(ParserRuleContext rule) {
        return Lexeme.of(rule.start).span().through(Lexeme.of(rule.stop).span());
    }

    List<Expression> all(@Nullable ExpressionsContext list) {
        List<Expression> built = new ArrayList<>();
        for (ExpressionContext item : list == null ? List.<ExpressionContext>of() : list.expression()) {
            built.add(build(item));
        }
        return List.copyOf(built);
    }

    Expression build(ParseTree tree) {
        ParserRuleContext rule = (ParserRuleContext) tree;
        while (rule.getChildCount() == 1 && rule.getChild(0) instanceof ParserRuleContext only) {
            rule = only;
        }
        int operators = rule instanceof SignedContext ? rule.getChildCount() - 1 : rule.getChildCount() / 2;
        depth += operators;
        try {
            if (depth > MAX_OPERATORS) {
                throw SyntaxException.tooDeep(Lexeme.of(rule.start).span());
            }
            return switch (rule.getRuleIndex()) {
                case RULE_primary -> primary((PrimaryContext) rule);
                case RULE_signed -> signed((SignedContext) rule);
                case RULE_command -> command((CommandContext) rule);
                case RULE_comparison -> comparison(rule);
                case RULE_negation -> new Expression.Not(build(rule.getChild(1)), span(rule));
                case RULE_argument ->
                    new Expression.Formula(build(rule.getChild(0)), build(rule.getChild(2)), span(rule));
                default -> leftToRight(rule);
            };
        } finally {
            depth -= operators;
        }
    }

    Expression function(String name, FunctionContext function, Span span) {
        List<Identifier> parameters = new ArrayList<>();
        for (TerminalNode parameter : function.NAME()) {
            parameters.add(Literals.identifier(parameter.getSymbol()));
        }
        return new Expression.Function(name, List.copyOf(parameters), blocks.apply(function.block()), span);
    }

    private Expression primary(PrimaryContext primary) {
        Token first = primary.start;
        Span span = span(primary);
        return switch (first.getType()) {
            case NUMBER -> new Expression.Literal(Literals.number(first), span);
            case STRING -> new Expression.Literal(Literals.string(first), span);
            case TRUE, FALSE -> new Expression.Literal(first.getType() == TRUE, span);
            case NA -> new Expression.Literal(Double.NaN, span);
            case NAME -> new Expression.Name(Literals.identifier(first).text(), span);
            case LPAREN -> new Expression.Group(build(primary.value()), span);
            case LBRACKET -> new Expression.Brackets(all(primary.expressions()), span);
            case MODEL -> model(primary.modelLine(), span);
            default -> function("fn", primary.function(), span);
        };
    }

    private Expression model(List<ModelLineContext> written, Span span) {
        List<ModelLine> lines = new ArrayList<>();
        for (ModelLineContext line : written) {
            lines.add(new ModelLine(
                    build(line.sum(0)), ModelLine.Kind.valueOf(tokenName(line.getChild(1))), build(line.sum(1))));
        }
        return new Expression.Model(List.copyOf(lines), span);
    }

    private Expression signed(SignedContext signed) {
        if (signed.primary() == null) {
            return new Expression.Signed(signed.MINUS() != null, build(signed.signed()), span(signed));
        }
        Expression base = build(signed.primary());
        for (SuffixContext suffix : signed.suffix()) {
            Span span = base.span().through(span(suffix));
            base = switch (suffix.start.getType()) {
                case LPAREN -> new Expression.Call(base, all(suffix.expressions()), span);
                case LBRACKET -> new Expression.Index(base, all(suffix.expressions()), span);
                default -> new Expression.Member(base, Literals.identifier(suffix.stop), span);
            };
        }
        return signed.POWER() == null
                ? base
                : new Expression.Binary(base, Operator.POWER, build(signed.signed()), span(signed));
    }

    private Expression leftToRight(ParserRuleContext chain) {
        Expression left = build(chain.getChild(0));
        for (int i = 1; i < chain.getChildCount(); i += 2) {
            Expression right = build(chain.getChild(i + 1));
            left = new Expression.Binary(
                    left, operator(chain.getChild(i)), right, left.span().through(right.span()));
        }
        return left;
    }

    private Expression comparison(ParserRuleContext chain) {
        List<Expression> operands = new ArrayList<>(List.of(build(chain.getChild(0))));
        List<Operator> relations = new ArrayList<>();
        for (int i = 1; i < chain.getChildCount(); i += 2) {
            relations.add(operator(chain.getChild(i)));
            operands.add(build(chain.getChild(i + 1)));
        }
        return new Expression.Comparison(List.copyOf(operands), List.copyOf(relations), span(chain));
    }

    private static Operator operator(ParseTree symbol) {
        return Operator.valueOf(tokenName(symbol));
    }

    /** Operators have the names of their tokens. */
    private static String tokenName(ParseTree symbol) {
        return VOCABULARY.getSymbolicName(((TerminalNode) symbol).getSymbol().getType());
    }

    private Expression command(CommandContext command) {
        List<Expression> arguments = new ArrayList<>();
        List<Setting> options = new ArrayList<>();
        addArguments(command.arguments(), arguments);
        for (ClauseContext clause : command.clause()) {
            if (clause.NEXT() != null) {
                addArguments(clause.arguments(), arguments);
            } else {
                options.add(new Setting(Literals.identifier(clause.start), clauseValue(clause)));
            }
        }
        return new Expression.Command(
                Literals.identifier(command.start), List.copyOf(arguments), List.copyOf(options), span(command));
    }

    private void addArguments(@Nullable ArgumentsContext written, List<Expression> arguments) {
        for (ArgumentContext argument : written == null ? List.<ArgumentContext>of() : written.argument()) {
            arguments.add(build(argument));
        }
    }

    private Expression clauseValue(ClauseContext clause) {
        return switch (clause.start.getType()) {
            case WHERE -> build(clause.expression());
            case EXCEPT -> new Expression.Brackets(all(clause.expressions()), span(clause.expressions()));
            case WITH -> {
                List<Setting> settings = new ArrayList<>();
                for (OptionContext option : clause.option()) {
                    settings.add(new Setting(Literals.identifier(option.start), build(option.expression())));
                }
                yield new Expression.Attributes(List.copyOf(settings), span(clause));
            }
            default -> build(clause.option(0).expression());
        };
    }
}
