package org.cmalang.interpreter.translation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.Identifier;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.interpreter.command.Formula;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.command.ConditionNode;
import org.cmalang.interpreter.node.expression.ConstantNode;
import org.cmalang.interpreter.node.expression.OperationNode;
import org.cmalang.interpreter.node.name.VariableOrValueNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.value.Descriptions;
import org.cmalang.interpreter.value.ValueList;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Spelling;

/** Reads the value of one option in the form that its type asks for. */
final class OptionTranslator {
    private final TranslationUnit unit;
    private final Scope scope;
    private final ExpressionTranslator expressions;
    private String hint = "";

    OptionTranslator(TranslationUnit unit, Scope scope) {
        this.unit = unit;
        this.scope = scope;
        expressions = new ExpressionTranslator(unit, scope, null);
    }

    /** What to add to any error in the option that was translated, or nothing. */
    String hint() {
        return hint;
    }

    ExpressionNode translate(Option<?> option, Expression value) {
        try {
            return switch (option.type().form()) {
                case VALUE -> option.isClause() ? hypothesis(value) : expressions.translate(value);
                case WORD -> word(option, value);
                case WORDS, TERMS -> words(option, value);
                case VALUES -> expressions.translate(value);
                case PATH -> path(value);
                case FORMULA -> formula(option, value);
                case CONDITION -> condition(value);
                case ATTRIBUTES -> attributes(value);
            };
        } catch (AnalysisException fault) {
            return unit.report(value.span(), fault);
        }
    }

    private ExpressionNode hypothesis(Expression value) {
        if (value instanceof Expression.Comparison comparison
                && comparison.operands().get(0) instanceof Expression.Name name
                && scope.find(name.text()) == null) {
            throw new AnalysisException(
                    "this where takes a hypothesis about correlations, and " + name.text() + " is not defined",
                    "To choose studies, first write combine all where "
                            + unit.at(value.span()).text() + ".");
        }
        return expressions.translate(value);
    }

    private ExpressionNode word(Option<?> option, Expression value) {
        if (option.type().names() == Type.Names.COMMANDS
                && value instanceof Expression.Group group
                && group.inner() instanceof Expression.Name name
                && (scope.find(name.text()) == null || expressions.asCommand(name) != null)) {
            // help(pool) asks about the command, and must not run it.
            return word(option, name);
        }
        Location location = unit.at(value.span());
        if (value instanceof Expression.Name name) {
            if (scope.find(name.text()) != null) {
                hint = " A bare word stands for itself: for the value of " + name.text() + ", write (" + name.text()
                        + ").";
            }
            return new ConstantNode(location, name.text());
        }
        if (isPunctuatedWord(value)) {
            throw new AnalysisException(
                    location.text() + " is not a plain word",
                    Spelling.suggestion(location.text(), option.type().choices()) + "Put a name like this in quotes.");
        }
        // Keeps the zeros of study 007, and lets a variable be called NA, as negative affect often is.
        boolean isName = option.type().equals(Types.NAME) || option.type().form() != Type.Form.WORD;
        return isName && value instanceof Expression.Literal literal && !(literal.value() instanceof String)
                ? new ConstantNode(location, location.text())
                : expressions.translate(value);
    }

    /** Such as Smith-2001 or self.esteem, which would otherwise be read as a calculation with unknown names. */
    private boolean isPunctuatedWord(Expression value) {
        Expression first = value;
        while (first instanceof Expression.Binary || first instanceof Expression.Member) {
            first = first instanceof Expression.Binary binary ? binary.left() : ((Expression.Member) first).target();
        }
        return first instanceof Expression.Name name && scope.find(name.text()) == null;
    }

    /** A lone name that the script has made stands for its value, as in {@code vars=kept}. */
    private ExpressionNode words(Option<?> option, Expression value) {
        if (value instanceof Expression.Name name
                && scope.find(name.text()) != null
                && !option.type().choices().contains(name.text())) {
            return new VariableOrValueNode(unit.shared.environment, name.text(), expressions.translate(value));
        }
        return value instanceof Expression.Brackets list
                ? list(option, list.items(), unit.at(value.span()))
                : item(option, value);
    }

    private ExpressionNode item(Option<?> option, Expression value) {
        return option.type().form() == Type.Form.TERMS ? term(option, value) : word(option, value);
    }

    private ExpressionNode term(Option<?> option, Expression value) {
        Location location = unit.at(value.span());
        if (value instanceof Expression.Binary product && product.operator() == Operator.TIMES) {
            return OperationNode.of(
                    location,
                    List.of(term(option, product.left()), term(option, product.right())),
                    names -> attribute(names.get(0)) + "*" + attribute(names.get(1)));
        }
        if (value instanceof Expression.Call call
                && call.callee() instanceof Expression.Name callee
                && callee.text().equals("factor")
                && scope.find("factor") == null) {
            if (call.arguments().size() != 1) {
                throw new AnalysisException("factor takes one attribute", "Write it as in factor(quality).");
            }
            return OperationNode.of(
                    location,
                    List.of(word(option, call.arguments().get(0))),
                    names -> "factor(" + attribute(names.get(0)) + ")");
        }
        return word(option, value);
    }

    private static String attribute(Object value) {
        String name = Types.NAME.read(value);
        if (name == null) {
            throw new AnalysisException(
                    "a term is made of the names of attributes, not of " + Descriptions.of(value),
                    "Write it as in age*design or factor(quality).");
        }
        return name;
    }

    private ExpressionNode list(Option<?> option, List<Expression> items, Location location) {
        List<ExpressionNode> nodes = new ArrayList<>();
        for (Expression item : items) {
            nodes.add(item instanceof Expression.Brackets ? words(option, item) : item(option, item));
        }
        return OperationNode.of(location, nodes, ValueList::of);
    }

    private ExpressionNode path(Expression value) {
        Location location = unit.at(value.span());
        if (isPunctuatedWord(value)) {
            throw new AnalysisException("a file name goes in quotes", "Write \"" + location.text() + "\".");
        }
        Environment environment = unit.shared.environment;
        return OperationNode.of(
                location,
                List.of(expressions.translate(value)),
                values -> values.get(0) instanceof String path
                        ? environment.file(location.script(), path)
                        : values.get(0));
    }

    private ExpressionNode formula(Option<?> option, Expression value) {
        if (!(value instanceof Expression.Formula formula)) {
            throw new AnalysisException(
                    "this is not a formula", "Write the response, ~ and the predictors: Y ~ A + B.");
        }
        Deque<ExpressionNode> names = new ArrayDeque<>();
        Expression rest = formula.predictors();
        while (rest instanceof Expression.Binary sum) {
            if (sum.operator() != Operator.PLUS || sum.right() instanceof Expression.Binary) {
                throw new AnalysisException(
                        "a formula can only add predictors",
                        "Join them with +. Products and other terms cannot be had from correlations.");
            }
            names.addFirst(word(option, sum.right()));
            rest = sum.left();
        }
        names.addFirst(word(option, rest));
        names.addFirst(word(option, formula.response()));
        return OperationNode.of(unit.at(value.span()), List.copyOf(names), OptionTranslator::formulaOf);
    }

    private static Formula formulaOf(List<Object> names) {
        String response = Types.NAME.read(names.get(0));
        List<String> predictors = Types.NAMES.read(ValueList.of(names.subList(1, names.size())));
        if (response == null || predictors == null) {
            throw new AnalysisException("a formula is made of the names of variables", "Write it as in Y ~ A + B.");
        }
        return new Formula(response, predictors);
    }

    private ExpressionNode condition(Expression value) {
        int subjectIndex = scope.frame().newIndex();
        ExpressionNode test = new ExpressionTranslator(unit, scope, subjectIndex).translate(value);
        return new ConditionNode(unit.shared.environment, subjectIndex, test);
    }

    private ExpressionNode attributes(Expression value) {
        if (!(value instanceof Expression.Attributes attributes)) {
            throw new AnalysisException("with takes no equals sign", "Write it as in: with year=1981, sport=\"team\".");
        }
        Set<String> keys = new LinkedHashSet<>();
        List<ExpressionNode> nodes = new ArrayList<>();
        for (Expression.Setting setting : attributes.settings()) {
            Identifier key = setting.key();
            if (!keys.add(key.text())) {
                return unit.report(
                        key.span(), "the attribute " + key.text() + " is given twice", "Keep one of the two.");
            }
            nodes.add(
                    setting.value() instanceof Expression.Name word && scope.find(word.text()) == null
                            ? unit.report(
                                    word.span(),
                                    "the name " + word.text() + " is not defined",
                                    "Text goes in quotes: " + key.text() + "=\"" + word.text() + "\".")
                            : expressions.translate(setting.value()));
        }
        return OperationNode.of(unit.at(value.span()), nodes, values -> {
            Map<String, Object> byKey = new LinkedHashMap<>();
            keys.forEach(key -> byKey.put(key, values.get(byKey.size())));
            return byKey;
        });
    }
}
