package org.cmalang.interpreter.translation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.grammar.syntax.Expression;
import org.cmalang.grammar.syntax.ModelLine;
import org.cmalang.grammar.syntax.Operator;
import org.cmalang.grammar.syntax.Span;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.expression.ConstantNode;
import org.cmalang.interpreter.node.expression.WarningNode;
import org.cmalang.interpreter.script.Diagnostic;
import org.cmalang.interpreter.script.Location;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.sem.internal.ModelSyntax;
import org.cmalang.stdlib.sem.internal.ModelSyntax.Name;
import org.cmalang.stdlib.sem.internal.ModelSyntax.Relation;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** Turns the lines of {@code model { }} into a {@link ModelSyntax}, and reports each line that has no meaning. */
final class ModelTranslator {
    private static final int MAX_TERMS = 20_000;

    private record Parameter(String left, ModelSyntax.Operator operator, String right) {}

    private final TranslationUnit unit;
    private final ModelTerms terms;
    private final List<ModelSyntax.Line> lines = new ArrayList<>();

    /** Where each parameter is among the lines. */
    private final Map<Parameter, Integer> written = new HashMap<>();

    private int termCount;
    private @Nullable Location firstIntercept;

    ModelTranslator(TranslationUnit unit) {
        this.unit = unit;
        terms = new ModelTerms(unit);
    }

    ExpressionNode translate(Expression.Model model) {
        int errorsBefore = unit.shared.errors.size();
        for (ModelLine line : model.lines()) {
            try {
                add(line);
            } catch (AnalysisException fault) {
                unit.report(line.left().span(), fault);
            }
            if (++termCount > MAX_TERMS) {
                return unit.report(
                        model.span(),
                        "this model has more than " + Words.grouped(MAX_TERMS) + " terms and lines",
                        "Fit a smaller one.");
            }
        }
        ModelSyntax syntax = new ModelSyntax(lines);
        if (unit.shared.errors.size() == errorsBefore) {
            if (written.isEmpty()) {
                unit.report(
                        model.span(),
                        "this model relates no variables",
                        "Write a line such as Y ~ A + B or F =~ A + B + C.");
            }
            checkLabels(syntax, model.span());
        }
        if (unit.shared.errors.size() > errorsBefore) {
            return TranslationUnit.placeholder(unit.at(model.span()));
        }
        ExpressionNode value = new ConstantNode(unit.at(model.span()), syntax);
        return firstIntercept == null
                ? value
                : new WarningNode(
                        unit.shared.environment,
                        new Diagnostic(
                                "intercepts are left out of the model, since correlations say nothing of means",
                                "",
                                firstIntercept),
                        value);
    }

    private void add(ModelLine line) {
        switch (line.kind()) {
            case MEASURED_BY -> relate(line, ModelSyntax.Operator.LOADING);
            case TILDE -> relate(line, ModelSyntax.Operator.REGRESSION);
            case COVARIES -> relate(line, ModelSyntax.Operator.COVARIANCE);
            case DEFINED_AS ->
                lines.add(new ModelSyntax.Definition(terms.name(line.left()), terms.function(line.right())));
            case EQUAL -> lines.add(new ModelSyntax.Equality(label(line.left()), label(line.right())));
        }
    }

    private Name label(Expression side) {
        if (!ModelTerms.isName(side)) {
            throw terms.error(
                    side,
                    "each side of == must be one label",
                    "To fix a parameter, write its value before the name, as in y ~ .5*x.");
        }
        return terms.name(side);
    }

    private void relate(ModelLine line, ModelSyntax.Operator operator) {
        List<Expression> rightSide = terms.summands(line.right());
        for (Expression leftTerm : terms.summands(line.left())) {
            Name left = terms.name(leftTerm);
            for (int i = 0; i < rightSide.size() && ++termCount <= MAX_TERMS; i++) {
                List<Expression> factors = ModelTerms.operands(rightSide.get(i), Operator.TIMES);
                Expression last = factors.get(factors.size() - 1);
                if (operator == ModelSyntax.Operator.REGRESSION && ModelTerms.isIntercept(last)) {
                    firstIntercept = firstIntercept == null ? unit.at(last.span()) : firstIntercept;
                } else {
                    add(Relation.of(left, operator, terms.name(last)), factors.subList(0, factors.size() - 1));
                }
            }
        }
    }

    /** A parameter that is written again, as in {@code NA*x + a*x}, collects its modifiers where it first stood. */
    private void add(Relation plain, List<Expression> modifiers) {
        String left = VariableNames.key(plain.left().text());
        String right = VariableNames.key(plain.right().text());
        boolean isCovariance = plain.operator() == ModelSyntax.Operator.COVARIANCE;
        if (left.equals(right) && !isCovariance) {
            throw plain.right()
                    .error(
                            plain.right() + " stands on both sides of "
                                    + plain.operator().symbol(),
                            "A variable cannot depend on itself. Remove it from one side.");
        }
        Parameter parameter = isCovariance && left.compareTo(right) > 0
                ? new Parameter(right, plain.operator(), left)
                : new Parameter(left, plain.operator(), right);
        int at = written.computeIfAbsent(parameter, unused -> lines.size());
        if (at == lines.size()) {
            lines.add(plain);
        }
        for (Expression modifier : modifiers) {
            lines.set(at, terms.modified((Relation) lines.get(at), modifier));
        }
    }

    private void checkLabels(ModelSyntax syntax, Span span) {
        Set<String> known = new LinkedHashSet<>();
        syntax.relations().forEach(relation -> relation.label().ifPresent(label -> known.add(label.text())));
        for (ModelSyntax.Equality equality : syntax.equalities()) {
            requireKnown(equality.left(), known, syntax, span);
            requireKnown(equality.right(), known, syntax, span);
        }
        for (ModelSyntax.Definition definition : syntax.definitions()) {
            definition.function().references().forEach(name -> requireKnown(name, known, syntax, span));
            if (!known.add(definition.name().text())) {
                unit.report(
                        span,
                        definition
                                .name()
                                .error(
                                        "there is already a parameter " + definition.name(),
                                        "Give this one another name."));
            }
        }
    }

    private void requireKnown(Name label, Set<String> known, ModelSyntax syntax, Span span) {
        if (known.contains(label.text()) || unit.shared.errors.size() >= Syntax.MAX_ERRORS) {
            return;
        }
        boolean isDefined = syntax.definitions().stream()
                .anyMatch(definition -> definition.name().equals(label));
        unit.report(
                span,
                isDefined
                        ? label.error(
                                "the defined parameter " + label + " cannot be used here",
                                "It can be used in the definitions below its own, and not with ==.")
                        : label.error(
                                "no parameter has the label " + label,
                                Spelling.suggestion(label.text(), known) + "A label goes before a name, as in y ~ "
                                        + label + "*x."));
    }
}
