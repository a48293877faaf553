package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** A model as a flat table of parameters, from which its matrices, its output and its diagram all derive. */
public final class ParameterTable {
    private static final int MAX_FREE = 500;

    private final ModelSyntax syntax;
    private final ModelVariables variables;
    private final List<Parameter> rows = new ArrayList<>();

    /** For a label that == ties to others, the one that stands for them all. */
    private final Map<String, String> tied = new HashMap<>();

    private final Map<String, Integer> freeByLabel = new HashMap<>();
    private final Map<String, Double> fixedByLabel = new HashMap<>();

    /** The labels of variances, with their variables. */
    private final Map<String, Integer> variances = new HashMap<>();

    private final List<String> warnings = new ArrayList<>();
    private int free;

    public ParameterTable(ModelSyntax syntax, List<String> ofStudies) {
        this.syntax = syntax;
        variables = ModelVariables.of(syntax, ofStudies);
        for (ModelSyntax.Equality equality : syntax.equalities()) {
            String left = root(equality.left().text());
            String right = root(equality.right().text());
            if (!left.equals(right)) {
                tied.put(right, left);
            }
        }
        syntax.relations().forEach(this::noteLabel);
        for (ModelSyntax.Line line : syntax.lines()) {
            if (line instanceof ModelSyntax.Relation relation) {
                add(relation);
            } else if (line instanceof ModelSyntax.Definition definition) {
                String name = definition.name().text();
                rows.add(new Parameter(Parameter.Kind.DEFINED, name, -1, -1, Optional.of(name), -1, Double.NaN, true));
            }
        }
        addUnwrittenCovariances();
        if (free > MAX_FREE) {
            throw new AnalysisException("the model has " + free + " free parameters", "The limit is " + MAX_FREE + ".");
        }
    }

    private String root(String label) {
        String next = tied.get(label);
        return next == null ? label : root(next);
    }

    private void noteLabel(ModelSyntax.Relation relation) {
        relation.label().ifPresent(name -> {
            String label = root(name.text());
            boolean shared = syntax.relations().stream()
                            .filter(other -> other.label()
                                    .filter(own -> root(own.text()).equals(label))
                                    .isPresent())
                            .count()
                    > 1;
            if (isVariance(relation) && shared) {
                throw name.error(
                        "the variance of " + relation.left()
                                + " follows from the other parameters, so it cannot be set equal to one",
                        "Give it a label of its own. Equal loadings give equal residual variances.");
            }
            if (isVariance(relation)) {
                variances.put(name.text(), variables.indexOf(relation.left()));
            } else if (relation.fixed().isPresent()
                    && fixedByLabel.computeIfAbsent(
                                    label, first -> relation.fixed().getAsDouble())
                            != relation.fixed().getAsDouble()) {
                throw name.error("the label " + name + " is fixed at two different values", "Keep one of them.");
            }
        });
    }

    private boolean isVariance(ModelSyntax.Relation relation) {
        return relation.operator() == ModelSyntax.Operator.COVARIANCE
                && variables.indexOf(relation.left()) == variables.indexOf(relation.right());
    }

    private void add(ModelSyntax.Relation relation) {
        int left = variables.indexOf(relation.left());
        int right = variables.indexOf(relation.right());
        if (isVariance(relation)) {
            requireUnitVariance(relation);
            return;
        }
        Parameter.Kind kind = switch (relation.operator()) {
            case LOADING -> Parameter.Kind.LOADING;
            case REGRESSION -> Parameter.Kind.PATH;
            case COVARIANCE -> Parameter.Kind.COVARIANCE;
        };
        int from = kind == Parameter.Kind.PATH ? right : left;
        int to = kind == Parameter.Kind.PATH ? left : right;
        String name = variables.names().get(left) + " " + relation.operator().symbol() + " "
                + variables.names().get(right);
        if (from == to || has(kind != Parameter.Kind.COVARIANCE, from, to)) {
            throw relation.right()
                    .error(
                            name + (from == to ? " makes a variable depend on itself" : " is in the model already"),
                            "Leave it out.");
        }
        Optional<String> label = relation.label().map(ModelSyntax.Name::text);
        double fixed = label.map(own -> fixedByLabel.get(root(own)))
                .orElse(relation.fixed().orElse(Double.NaN));
        boolean alone = kind == Parameter.Kind.LOADING && isOnlyIndicator(relation.right(), relation.left());
        if (kind == Parameter.Kind.LOADING && fixed == 1 && !alone) {
            warnings.add("the loading " + name + " is fixed at 1, and since every variable has variance 1, that makes "
                    + relation.right() + " a perfect measure; leave out 1* unless you mean that");
        }
        // As in lavaan, a factor with one indicator is that indicator.
        fixed = alone && Double.isNaN(fixed) && !relation.isFreed() ? 1 : fixed;
        int place = !Double.isNaN(fixed)
                ? -1
                : label.isPresent() ? freeByLabel.computeIfAbsent(root(label.get()), first -> free++) : free++;
        rows.add(new Parameter(
                kind,
                name,
                from,
                to,
                label,
                place,
                place < 0 ? fixed : relation.start().orElse(Double.NaN),
                true));
    }

    private void requireUnitVariance(ModelSyntax.Relation variance) {
        double fixed = variance.fixed().orElse(1);
        boolean perfect = fixed == 0
                && syntax.relations().stream().anyMatch(other -> isOnlyIndicator(variance.left(), other.left()));
        if (fixed != 1 && !perfect) {
            throw variance.left()
                    .error(
                            "the variance of " + variance.left() + " cannot be fixed at " + Words.number(fixed)
                                    + ": every variable has variance 1, and residual variances follow from the other parameters",
                            "Leave out this line. To fix an indicator's residual variance, fix its loading at the root of 1 less that.");
        }
    }

    private boolean isOnlyIndicator(ModelSyntax.Name indicator, ModelSyntax.Name factor) {
        return syntax.relations().stream()
                .filter(relation -> relation.operator() == ModelSyntax.Operator.LOADING
                        && relation.left().equals(factor))
                .map(ModelSyntax.Relation::right)
                .toList()
                .equals(List.of(indicator));
    }

    private boolean has(boolean directed, int from, int to) {
        return rows.stream()
                .anyMatch(row -> row.isDirected() == directed
                        && ((row.from() == from && row.to() == to)
                                || (!directed && row.from() == to && row.to() == from)));
    }

    /** Those of lavaan's sem(): among the exogenous factors, among the final outcomes, and among the plain predictors. */
    private void addUnwrittenCovariances() {
        List<Integer> mentioned = rows.stream()
                .flatMap(row -> row.kind() == Parameter.Kind.PATH
                        ? Stream.of(row.to(), row.from())
                        : Stream.of(row.from(), row.to()))
                .filter(variable -> variable >= 0)
                .distinct()
                .toList();
        List<Integer> factorsFirst = Stream.concat(
                        IntStream.range(variables.observed(), variables.size()).boxed(),
                        mentioned.stream().filter(variable -> !variables.isLatent(variable)))
                .toList();
        List<Integer> exogenous = factorsFirst.stream()
                .filter(variable -> !isEndogenous(variable))
                .toList();
        List<Integer> outcomes = factorsFirst.stream()
                .filter(variable -> any(Parameter.Kind.PATH, row -> row.to() == variable)
                        && !any(Parameter.Kind.PATH, row -> row.from() == variable)
                        && !any(Parameter.Kind.LOADING, row -> row.to() == variable))
                .toList();
        List<Integer> predictors = exogenous.stream()
                .filter(variable -> !variables.isLatent(variable)
                        && !any(Parameter.Kind.COVARIANCE, row -> row.from() == variable || row.to() == variable))
                .toList();
        covary(exogenous.stream().filter(variables::isLatent).toList());
        covary(outcomes);
        covary(predictors);
        List<String> apart = new ArrayList<>();
        for (Pairs.Pair pair : Pairs.all(exogenous.size())) {
            int one = exogenous.get(pair.first());
            int other = exogenous.get(pair.second());
            if (!has(false, one, other)
                    && Stream.of(one, other)
                            .allMatch(variable -> any(Parameter.Kind.PATH, row -> row.from() == variable))) {
                apart.add(
                        variables.names().get(one) + " ~~ " + variables.names().get(other));
            }
        }
        if (!apart.isEmpty()) {
            warnings.add(
                    "as in lavaan, these predictors are taken to be uncorrelated, since the model does not free them: "
                            + Words.list(apart));
        }
    }

    private void covary(List<Integer> some) {
        for (Pairs.Pair pair : Pairs.all(some.size())) {
            int one = some.get(pair.first());
            int other = some.get(pair.second());
            if (!has(false, one, other)) {
                String name =
                        variables.names().get(one) + " ~~ " + variables.names().get(other);
                rows.add(new Parameter(
                        Parameter.Kind.COVARIANCE, name, one, other, Optional.empty(), free++, Double.NaN, false));
            }
        }
    }

    private boolean any(Parameter.Kind kind, Predicate<Parameter> condition) {
        return rows.stream().anyMatch(row -> row.kind() == kind && condition.test(row));
    }

    /** Whether an arrow points at the variable. */
    public boolean isEndogenous(int variable) {
        return rows.stream().anyMatch(row -> row.isDirected() && row.to() == variable);
    }

    public ModelVariables variables() {
        return variables;
    }

    /** In the order written, and then the unwritten ones. */
    public List<Parameter> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The number of free parameters. */
    public int free() {
        return free;
    }

    /** For each free parameter, the first row that has it. */
    public int[] freeRows() {
        int[] first = new int[free];
        for (int i = rows.size() - 1; i >= 0; i--) {
            if (rows.get(i).free() >= 0) {
                first[rows.get(i).free()] = i;
            }
        }
        return first;
    }

    /** The free parameters that have these labels. */
    public int[] freeParameters(List<String> labels) {
        return labels.stream()
                .mapToInt(label -> {
                    Integer place = freeByLabel.get(root(label));
                    if (place == null) {
                        List<String> known = rows.stream()
                                .filter(row -> row.free() >= 0)
                                .flatMap(row -> row.label().stream())
                                .distinct()
                                .toList();
                        throw new AnalysisException(
                                "no free parameter of the model has the label " + label,
                                known.isEmpty()
                                        ? "Label it in the model, as in Y ~ " + label + "*X."
                                        : Spelling.suggestion(label, known) + "The labels are " + Words.list(known)
                                                + ".");
                    }
                    return place;
                })
                .distinct()
                .sorted()
                .toArray();
    }

    /** The value of what a label names: a parameter, a residual variance or a definition. */
    double valueOf(String label, double[] parameters, IntToDoubleFunction residualVariances) {
        Integer variable = variances.get(label);
        if (variable != null) {
            return residualVariances.applyAsDouble(variable);
        }
        for (ModelSyntax.Definition definition : syntax.definitions()) {
            if (definition.name().text().equals(label)) {
                return definition.function().valueAt(inner -> valueOf(inner, parameters, residualVariances));
            }
        }
        return rows.stream()
                .filter(row -> row.label().equals(Optional.of(label)))
                .findFirst()
                .orElseThrow()
                .at(parameters);
    }

    /** What the model says that its author may not mean. */
    List<String> warnings() {
        return warnings;
    }
}
