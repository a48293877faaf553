package org.cmalang.interpreter.translation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.sem.internal.ModelSyntax.Name;
import org.cmalang.stdlib.sem.internal.ModelSyntax.Relation;
import org.cmalang.stdlib.sem.internal.ParameterFunction;
import org.cmalang.stdlib.sem.internal.ParameterFunction.BinaryKind;
import org.cmalang.stdlib.sem.internal.ParameterFunction.UnaryKind;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** Reads the pieces of a model's lines: names, the modifiers before them, and the arithmetic of definitions. */
final class ModelTerms {
    private static final List<String> FUNCTIONS = List.of("sqrt", "exp", "log", "abs");

    private final TranslationUnit unit;

    ModelTerms(TranslationUnit unit) {
        this.unit = unit;
    }

    static boolean isName(Expression term) {
        return term instanceof Expression.Name
                || (term instanceof Expression.Literal literal
                        && literal.value() instanceof String text
                        && !text.isBlank());
    }

    static boolean isIntercept(Expression term) {
        return term instanceof Expression.Literal literal && literal.value() instanceof Double x && (x == 1 || x == 0);
    }

    /** The operands of {@code a + b + c} or {@code a*b*c}; any other expression is its own single operand. */
    static List<Expression> operands(Expression chain, Operator operator) {
        Deque<Expression> operands = new ArrayDeque<>();
        Expression rest = chain;
        while (rest instanceof Expression.Binary binary && binary.operator() == operator) {
            operands.addFirst(binary.right());
            rest = binary.left();
        }
        operands.addFirst(rest);
        return List.copyOf(operands);
    }

    List<Expression> summands(Expression side) {
        List<Expression> summands = operands(side, Operator.PLUS);
        if (summands.get(0) instanceof Expression.Binary difference && difference.operator() == Operator.MINUS) {
            throw error(
                    difference.right(),
                    "the names of a line are joined with +, not with -",
                    "Write a negative value as in y ~ x1 + -.5*x2, and put a name with a hyphen in quotes.");
        }
        return summands;
    }

    Name name(Expression term) {
        if (!isName(term)) {
            throw error(
                    term,
                    "expected a name, not " + unit.at(term.span()).text(),
                    term instanceof Expression.Literal
                            ? "Put a name like this in quotes."
                            : "A label or a number goes before a name on the right side, as in y ~ a*x.");
        }
        return new Name(
                term instanceof Expression.Name name ? name.text() : (String) ((Expression.Literal) term).value(),
                unit.at(term.span()));
    }

    /** The relation with one more of a label, a number, {@code NA} or {@code start(x)}. */
    Relation modified(Relation relation, Expression modifier) {
        Optional<Name> label = relation.label();
        OptionalDouble fixed = relation.fixed();
        OptionalDouble start = relation.start();
        boolean isFreed = relation.isFreed();
        String function = calleeOf(modifier);
        if (modifier instanceof Expression.Name word && word.text().equals("NA")) {
            isFreed = true;
        } else if (isName(modifier) || function.equals("label")) {
            label = Optional.of(name(function.isEmpty() ? modifier : argumentOf(modifier)));
        } else if (function.equals("start")) {
            start = OptionalDouble.of(number(argumentOf(modifier)));
        } else if (function.isEmpty() || FUNCTIONS.contains(function)) {
            fixed = OptionalDouble.of(number(modifier));
        } else {
            throw error(
                    modifier,
                    function + "() cannot stand before a name",
                    function.equals("c")
                            ? "Write one label or number. For groups of studies, fit the model with by=."
                            : "Write a label, a number, NA or start(x) there. Parameters with the same label are equal.");
        }
        if ((isFreed && fixed.isPresent())
                || (relation.label().isPresent() && !label.equals(relation.label()))
                || (relation.fixed().isPresent() && !fixed.equals(relation.fixed()))
                || (relation.start().isPresent() && !start.equals(relation.start()))) {
            throw error(
                    modifier,
                    "this contradicts the earlier " + relation,
                    "A parameter has one label and one value. Keep one of the two.");
        }
        return new Relation(relation.left(), relation.operator(), relation.right(), label, fixed, start, isFreed);
    }

    private double number(Expression written) {
        ParameterFunction function = function(written);
        double value = function.references().isEmpty() ? function.valueAt(label -> 0) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error(
                    written,
                    "expected a number, not " + unit.at(written.span()).text(),
                    "Write a number or one label. Arithmetic on labels belongs after :=.");
        }
        return value + 0.0;
    }

    ParameterFunction function(Expression written) {
        if (written instanceof Expression.Literal literal && literal.value() instanceof Double number) {
            return new ParameterFunction.Constant(number);
        }
        if (written instanceof Expression.Group group) {
            return function(group.inner());
        }
        if (written instanceof Expression.Signed signed) {
            return signed.negative()
                    ? new ParameterFunction.Unary(UnaryKind.NEGATE, function(signed.operand()))
                    : function(signed.operand());
        }
        if (written instanceof Expression.Binary binary) {
            return new ParameterFunction.Binary(
                    function(binary.left()),
                    BinaryKind.valueOf(binary.operator().name()),
                    function(binary.right()));
        }
        String callee = calleeOf(written);
        if (callee.isEmpty()) {
            return new ParameterFunction.Reference(name(written));
        }
        if (!FUNCTIONS.contains(callee)) {
            throw error(
                    written,
                    "a model has no function " + callee,
                    Spelling.suggestion(callee, FUNCTIONS) + "The functions are " + Words.list(FUNCTIONS) + ".");
        }
        return new ParameterFunction.Unary(
                UnaryKind.valueOf(callee.toUpperCase(Locale.ROOT)), function(argumentOf(written)));
    }

    /** The name of the function that is called, or nothing. */
    private static String calleeOf(Expression written) {
        return written instanceof Expression.Call call && call.callee() instanceof Expression.Name name
                ? name.text()
                : "";
    }

    private Expression argumentOf(Expression call) {
        List<Expression> arguments = ((Expression.Call) call).arguments();
        if (arguments.size() != 1) {
            throw error(call, calleeOf(call) + " takes one argument", "Write one between its brackets.");
        }
        return arguments.get(0);
    }

    AnalysisException error(Expression place, String problem, String remedy) {
        return new AnalysisException(problem, remedy, unit.at(place.span()));
    }
}
