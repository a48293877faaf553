package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.text.internal.Words;

/** The covariances that lavaan's sem() adds: among the exogenous factors, the final outcomes, and the plain predictors. */
final class UnwrittenCovariances {
    private final ModelVariables variables;
    private final Set<Integer> mentioned = new LinkedHashSet<>();
    private final BitSet indicators = new BitSet();
    private final BitSet outcomes = new BitSet();
    private final BitSet predictors = new BitSet();

    /** For each variable, those with which it has a covariance, free or fixed. */
    private final BitSet[] partners;

    private final List<Pairs.Pair> added = new ArrayList<>();

    UnwrittenCovariances(ModelVariables variables, List<Parameter> written) {
        this.variables = variables;
        partners = Stream.generate(BitSet::new).limit(variables.size()).toArray(BitSet[]::new);
        IntStream.range(variables.observed(), variables.size()).forEach(mentioned::add);
        written.stream().filter(row -> row.kind() != Parameter.Kind.DEFINED).forEach(this::note);
        List<Pairs.Pair> plain = apart(i -> isExogenous(i) && !variables.isLatent(i) && partners[i].isEmpty());
        added.addAll(apart(i -> isExogenous(i) && variables.isLatent(i)));
        added.addAll(apart(i -> outcomes.get(i) && !predictors.get(i) && !indicators.get(i)));
        added.addAll(plain);
        added.forEach(pair -> join(pair.first(), pair.second()));
    }

    private void note(Parameter row) {
        if (row.kind() == Parameter.Kind.PATH) {
            mentioned.add(row.to());
            outcomes.set(row.to());
            predictors.set(row.from());
        } else if (row.kind() == Parameter.Kind.LOADING) {
            indicators.set(row.to());
        } else {
            join(row.from(), row.to());
        }
        mentioned.add(row.from());
        mentioned.add(row.to());
    }

    private void join(int one, int other) {
        partners[one].set(other);
        partners[other].set(one);
    }

    private boolean isExogenous(int variable) {
        return !indicators.get(variable) && !outcomes.get(variable);
    }

    /** The pairs of these variables that have no covariance. */
    private List<Pairs.Pair> apart(Predicate<Integer> among) {
        List<Integer> some = mentioned.stream().filter(among).toList();
        return Pairs.all(some.size()).stream()
                .map(pair -> new Pairs.Pair(some.get(pair.first()), some.get(pair.second())))
                .filter(pair -> !partners[pair.first()].get(pair.second()))
                .toList();
    }

    List<Pairs.Pair> added() {
        return added;
    }

    String name(Pairs.Pair pair) {
        return variables.names().get(pair.first()) + " ~~ " + variables.names().get(pair.second());
    }

    /** The rules leave some predictors uncorrelated, which few authors mean. */
    List<String> warnings() {
        List<String> left = apart(i -> isExogenous(i) && predictors.get(i)).stream()
                .map(this::name)
                .toList();
        return left.isEmpty()
                ? List.of()
                : List.of(
                        "as in lavaan, these predictors are taken to be uncorrelated, since the model does not free them: "
                                + Words.list(left));
    }
}
