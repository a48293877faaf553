package org.cmalang.grammar.parser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.Program;
import org.cmalang.grammar.syntax.Span;
import org.cmalang.grammar.syntax.Statement;
import org.cmalang.grammar.syntax.SyntaxError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
    private static final Syntax SYNTAX = new Syntax(Set.of("study", "test", "mle", "combine", "regress")::contains);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -2^2                          | (-(2.0 ^ 2.0))
            2^3^-4                        | (2.0 ^ (3.0 ^ (-4.0)))
            a - b - c * d                 | ((a - b) - (c * d))
            1..n - 1                      | (1.0 .. (n - 1.0))
            not a or b and c              | ((not a) or (b and c))
            f (x)                         | f(x)
            x -1                          | (x - 1.0)
            [a - 1, a-1]                  | [(a - 1.0), (a - 1.0)]
            test - 1                      | (test - 1.0)
            test(x)                       | test(x)
            test -x                       | test{(-x)}
            test (a + b) / 2              | test{((a + b) / 2.0)}
            study("S" + i) r=r n=n        | study{(S + i); r=r; n=n}
            study in n=4, r=95%           | study{in; n=4.0; r=0.95}
            combine all except A, B n=1   | combine{all; except=[A, B]; n=1.0}
            mle where a and b seed=1      | mle{where=(a and b); seed=1.0}
            mle seed=1 where a and b      | mle{seed=1.0; where=(a and b)}
            [a, b,]                       | [a, b]
            f(x,)                         | f(x)
            study n=4 in r=1              | study{in; n=4.0; r=1.0}
            """)
    void readsTheStructure(String text, String structure) {
        Program program = SYNTAX.parse(text);
        assertThat(program.errors()).isEmpty();
        assertThat(show(((Statement.Evaluate) program.statements().get(0)).expression()))
                .isEqualTo(structure);
    }

    @Test
    void spansCountCharsAlsoBeyondTheBasicPlane() {
        String text = "# 📈\nprint \"📈\", 𝜌1 + 1";
        Statement.Print print =
                (Statement.Print) SYNTAX.parse(text).statements().get(0);
        Span span = print.values().get(1).span();
        assertThat(text.substring(span.start(), span.end())).isEqualTo("𝜌1 + 1");
        assertThat(span.line()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Größe", "ρ₁", "тревога", "不安", "人々", "चिंता", "قلق", "불안", "_x1"})
    void namesMayUseAnyLetters(String name) {
        assertThat(SYNTAX.parse("let " + name + " = 1").errors()).isEmpty();
    }

    @Test
    void anAccentIsTheSameComposedOrNot() {
        Statement.Let let =
                (Statement.Let) SYNTAX.parse("let Gro\u0308ße = 1").statements().get(0);
        assertThat(let.name().text()).isEqualTo("Größe");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "let v = [1,",
                "fn f() {\n if x {\n}",
                "print 1 +",
                "study A r=.3, # more",
                "mle where",
                "let x =",
                "let m = model {\n y ~ x ! }"
            })
    void waitsForMore(String text) {
        assertThat(SYNTAX.isIncomplete(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mle", "print \"[\" # (", "print [1)", "}", "print (\"open", "let where = 1; where"})
    void doesNotWaitWhereMoreIsNoHelp(String text) {
        assertThat(SYNTAX.isIncomplete(text)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if model { a }",
                "while not model\n{ a }",
                "for i in model { a }",
                "if a and\n model { a }",
                "if a == model { a } else if a.model { a }"
            })
    void modelIsANameWhereItEndsAHeading(String text) {
        assertThat(SYNTAX.parse(text).errors()).isEmpty();
        assertThat(SYNTAX.parse(text.replace("{ a }", "{ let b = model { y ~ x } }"))
                        .errors())
                .isEmpty();
    }

    @Test
    void highlightsAModelByItsOwnRules() {
        String text = "test model { if.1 =~ mle ! why\n}";
        assertThat(SYNTAX.tokens(text))
                .map(token -> text.substring(token.start(), token.end()) + " " + token.kind())
                .containsExactly(
                        "test COMMAND",
                        "model KEYWORD",
                        "{ OPERATOR",
                        "if.1 NAME",
                        "=~ KEYWORD",
                        "mle NAME",
                        "! why COMMENT",
                        "} OPERATOR");
    }

    @Test
    void highlightsByRole() {
        String text = "let test = mle where test seed=1 # why\nmle; \"a\" @";
        assertThat(SYNTAX.tokens(text))
                .map(token -> text.substring(token.start(), token.end()) + " " + token.kind())
                .containsExactly(
                        "let KEYWORD",
                        "test NAME",
                        "= OPERATOR",
                        "mle COMMAND",
                        "where KEYWORD",
                        "test NAME",
                        "seed OPTION",
                        "= OPERATOR",
                        "1 NUMBER",
                        "# why COMMENT",
                        "mle COMMAND",
                        "; OPERATOR",
                        "\"a\" STRING",
                        "@ INVALID");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "[", "if true {", "-", "not ", "2^", "1+", "x[1].y^"})
    void refusesDeepNestingBeforeTheStackFills(String level) {
        assertThat(SYNTAX.parse(level.repeat(20_000) + "1").errors())
                .singleElement()
                .extracting(SyntaxError::problem)
                .isEqualTo("this is nested too deeply");
    }

    @Test
    void acceptsNestingUpToTheLimits() {
        int depth = BracketMatcher.MAX_DEPTH;
        assertThat(SYNTAX.parse("(".repeat(depth) + "1" + ")".repeat(depth)).errors())
                .isEmpty();
        assertThat(SYNTAX.parse("1+".repeat(ExpressionBuilder.MAX_OPERATORS) + "1")
                        .errors())
                .isEmpty();
    }

    @Test
    void stopsAfterManyErrors() {
        assertThat(SYNTAX.parse("@\n".repeat(1000)).errors()).hasSize(Syntax.MAX_ERRORS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "model { y ~ "})
    void anySoupOfTokensGivesATreeOrErrorsWithinTheText(String start) {
        String[] tokens =
                ("let fn if else for in while return print assert include and not NA where with except study mle"
                                + " x 1 .5 \"s\" \" = == < - + ^ .. ~ , . ( ) [ ] { } ; \n # @ <- model{ =~ ~~ := * !")
                        .split(" ", -1);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder soup = new StringBuilder(start);
            random.ints(random.nextInt(1, 12), 0, tokens.length)
                    .forEach(i -> soup.append(tokens[i]).append(i % 3 == soup.length() % 3 ? "" : " "));
            String text = soup.toString();
            for (SyntaxError error : SYNTAX.parse(text).errors()) {
                assertThat(error.span().end()).as(text).isBetween(error.span().start(), text.length());
                assertThat(error.problem()).as(text).doesNotEndWith(" ");
            }
        }
    }

    private static String show(Expression expression) {
        if (expression instanceof Expression.Binary binary) {
            return "(" + show(binary.left()) + " " + binary.operator().symbol() + " " + show(binary.right()) + ")";
        }
        if (expression instanceof Expression.Signed signed) {
            return "(-" + show(signed.operand()) + ")";
        }
        if (expression instanceof Expression.Not not) {
            return "(not " + show(not.operand()) + ")";
        }
        if (expression instanceof Expression.Group group) {
            return show(group.inner());
        }
        if (expression instanceof Expression.Brackets list) {
            return list.items().stream().map(SyntaxTest::show).toList().toString();
        }
        if (expression instanceof Expression.Call call) {
            return show(call.callee()) + "(" + show(call.arguments().get(0)) + ")";
        }
        if (expression instanceof Expression.Command command) {
            return Stream.concat(
                            command.arguments().stream().map(SyntaxTest::show),
                            command.options().stream()
                                    .map(option -> option.key().text() + "=" + show(option.value())))
                    .collect(Collectors.joining("; ", command.name().text() + "{", "}"));
        }
        return expression instanceof Expression.Name name
                ? name.text()
                : ((Expression.Literal) expression).value().toString();
    }
}
