package org.cmalang.grammar.syntax;

import java.util.List;

/** Something that has a value. */
public sealed interface Expression {
    Span span();

    /** A {@code Double} (NaN for NA), a {@code String} or a {@code Boolean}. */
    record Literal(Object value, Span span) implements Expression {}

    record Name(String text, Span span) implements Expression {}

    /** Parentheses are kept, because they turn a bare word into the value of that name. */
    record Group(Expression inner, Span span) implements Expression {}

    record Brackets(List<Expression> items, Span span) implements Expression {}

    record Signed(boolean negative, Expression operand, Span span) implements Expression {}

    record Not(Expression operand, Span span) implements Expression {}

    record Binary(Expression left, Operator operator, Expression right, Span span) implements Expression {}

    /** {@code a < b <= c}, with one operand more than it has relations. */
    record Comparison(List<Expression> operands, List<Operator> relations, Span span) implements Expression {}

    record Call(Expression callee, List<Expression> arguments, Span span) implements Expression {}

    record Index(Expression target, List<Expression> indices, Span span) implements Expression {}

    record Member(Expression target, Identifier field, Span span) implements Expression {}

    record Function(String name, List<Identifier> parameters, List<Statement> body, Span span) implements Expression {}

    /** The clauses {@code where}, {@code except} and {@code with} are among the options, under those keys. */
    record Command(Identifier name, List<Expression> arguments, List<Setting> options, Span span)
            implements Expression {}

    /** {@code Y ~ A + B}, which only a command's argument can be. */
    record Formula(Expression response, Expression predictors, Span span) implements Expression {}

    /** What follows {@code with}. */
    record Attributes(List<Setting> settings, Span span) implements Expression {}

    /** {@code model { }}, in lavaan's notation. */
    record Model(List<ModelLine> lines, Span span) implements Expression {}

    /** {@code key=value}. */
    record Setting(Identifier key, Expression value) {}
}
