package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** A model as a flat table of parameters, from which its matrices, its output and its diagram all derive. */
public final class ParameterTable {
    private static final int MAX_FREE = 500;
    private static final int MAX_DEFINED = 200;

    private final ModelSyntax syntax;
    private final ModelVariables variables;
    private final List<Parameter> rows = new ArrayList<>();

    private final Labels labels;
    private final Map<String, Integer> freeByLabel = new HashMap<>();

    /** Where the rows stand in the model, by their names. */
    private final Map<String, ModelSyntax.Name> places = new HashMap<>();

    /** What the written rows join: whether by an arrow, and the two variables. */
    private final Set<List<Object>> joined = new HashSet<>();

    private final Map<ModelSyntax.Name, List<ModelSyntax.Name>> indicators;

    /** The labels of variances, with their variables. */
    private final Map<String, Integer> variances = new HashMap<>();

    private final List<String> warnings = new ArrayList<>();
    private int free;

    public ParameterTable(ModelSyntax syntax, List<String> ofStudies) {
        this.syntax = syntax;
        variables = ModelVariables.of(syntax, ofStudies);
        labels = new Labels(syntax);
        indicators = syntax.relations().stream()
                .filter(relation -> relation.operator() == ModelSyntax.Operator.LOADING)
                .collect(Collectors.groupingBy(
                        ModelSyntax.Relation::left,
                        Collectors.mapping(ModelSyntax.Relation::right, Collectors.toList())));
        for (ModelSyntax.Line line : syntax.lines()) {
            if (line instanceof ModelSyntax.Relation relation) {
                add(relation);
            } else if (line instanceof ModelSyntax.Definition definition) {
                String name = definition.name().text();
                rows.add(new Parameter(Parameter.Kind.DEFINED, name, -1, -1, Optional.of(name), -1, Double.NaN, true));
            }
        }
        UnwrittenCovariances unwritten = new UnwrittenCovariances(variables, rows);
        for (Pairs.Pair pair : unwritten.added()) {
            rows.add(new Parameter(
                    Parameter.Kind.COVARIANCE,
                    unwritten.name(pair),
                    pair.first(),
                    pair.second(),
                    Optional.empty(),
                    free++,
                    Double.NaN,
                    false));
        }
        warnings.addAll(unwritten.warnings());
        int defined = syntax.definitions().size();
        if (free > MAX_FREE || defined > MAX_DEFINED) {
            throw new AnalysisException(
                    "the model has " + free + " free and " + defined + " defined parameters",
                    "The limits are " + MAX_FREE + " and " + MAX_DEFINED + ".");
        }
    }

    private void add(ModelSyntax.Relation relation) {
        int left = variables.indexOf(relation.left());
        int right = variables.indexOf(relation.right());
        if (left == right && relation.operator() == ModelSyntax.Operator.COVARIANCE) {
            addVariance(relation, left);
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
        List<Object> link = kind == Parameter.Kind.COVARIANCE
                ? List.of(false, Math.min(from, to), Math.max(from, to))
                : List.of(true, from, to);
        if (from == to || !joined.add(link)) {
            throw relation.right()
                    .error(
                            name + (from == to ? " makes a variable depend on itself" : " is in the model already"),
                            "Leave it out.");
        }
        Optional<String> label = relation.label().map(ModelSyntax.Name::text);
        double fixed = labels.fixedValue(relation);
        boolean alone =
                kind == Parameter.Kind.LOADING && List.of(relation.right()).equals(indicators.get(relation.left()));
        if (kind == Parameter.Kind.LOADING && fixed == 1 && !alone) {
            warnings.add("the loading " + name + " is fixed at 1, and since every variable has variance 1, that makes "
                    + relation.right() + " a perfect measure; leave out 1* unless you mean that");
        }
        // As in lavaan, a factor with one indicator is that indicator.
        fixed = alone && Double.isNaN(fixed) && !relation.isFreed() && !labels.isShared(relation) ? 1 : fixed;
        int place = !Double.isNaN(fixed)
                ? -1
                : label.isPresent() ? freeByLabel.computeIfAbsent(labels.root(label.get()), first -> free++) : free++;
        places.put(name, relation.right());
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

    /** A variance is no parameter, but a definition may use its label. */
    private void addVariance(ModelSyntax.Relation variance, int variable) {
        if (labels.isShared(variance)) {
            throw variance.label()
                    .orElseThrow()
                    .error(
                            "the variance of " + variance.left()
                                    + " follows from the other parameters, so it cannot be set equal to one",
                            "Give it a label of its own. Equal loadings give equal residual variances.");
        }
        variance.label().ifPresent(label -> variances.put(label.text(), variable));
        double fixed = variance.fixed().orElse(1);
        boolean perfect = fixed == 0 && indicators.containsValue(List.of(variance.left()));
        if (fixed != 1 && !perfect) {
            throw variance.left()
                    .error(
                            "the variance of " + variance.left() + " cannot be fixed at " + Words.number(fixed)
                                    + ": every variable has variance 1, and residual variances follow from the other parameters",
                            "Leave out this line. To fix an indicator's residual variance, fix its loading at the root of 1 less that.");
        }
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

    /** For each label, the first row that has it. */
    Map<String, Integer> labelled() {
        Map<String, Integer> first = new LinkedHashMap<>();
        IntStream.range(0, rows.size())
                .forEach(i -> rows.get(i).label().ifPresent(label -> first.putIfAbsent(label, i)));
        return first;
    }

    /** A row for each different parameter that these labels name. Each must be free or, if that is allowed, defined. */
    public int[] rowsOf(List<String> wanted, boolean allowsDefined) {
        Map<String, Integer> known = labelled();
        known.values()
                .removeIf(
                        i -> allowsDefined ? rows.get(i).isFixed() : rows.get(i).free() < 0);
        int[] first = freeRows();
        return wanted.stream()
                .mapToInt(label -> Optional.ofNullable(known.get(label))
                        .orElseThrow(() -> unknown(label, List.copyOf(known.keySet()))))
                .map(i -> rows.get(i).free() < 0 ? i : first[rows.get(i).free()])
                .distinct()
                .toArray();
    }

    private static AnalysisException unknown(String label, List<String> known) {
        return new AnalysisException(
                "no free parameter of the model has the label " + label,
                known.isEmpty()
                        ? "Label it in the model, as in Y ~ " + label + "*X."
                        : Spelling.suggestion(label, known) + "The labels are " + Words.list(known) + ".");
    }

    /** The variable whose residual variance has this label. */
    Optional<Integer> varianceOf(String label) {
        return Optional.ofNullable(variances.get(label));
    }

    List<ModelSyntax.Definition> definitions() {
        return syntax.definitions();
    }

    /** An error to throw, which is shown at the first of these rows that is written. */
    AnalysisException error(List<Parameter> at, String problem, String remedy) {
        return at.stream()
                .flatMap(row -> Stream.ofNullable(places.get(row.name())))
                .map(name -> name.error(problem, remedy))
                .findFirst()
                .orElseGet(() -> new AnalysisException(problem, remedy));
    }

    /** What the model says that its author may not mean. */
    List<String> warnings() {
        return warnings;
    }
}
