package org.cmalang.stdlib.sem.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The variables of a model: those of the studies that it names, in the studies' order, and then its factors.
 *
 * @param observed how many of them are the studies'
 */
public record ModelVariables(List<String> names, int observed) {
    private static final int MAX_OBSERVED = 60;
    private static final int MAX_FACTORS = 40;

    static ModelVariables of(ModelSyntax syntax, List<String> ofStudies) {
        Set<String> factors = new LinkedHashSet<>();
        for (ModelSyntax.Relation relation : syntax.relations()) {
            if (relation.operator() == ModelSyntax.Operator.LOADING) {
                if (ofStudies.contains(relation.left().text())) {
                    throw relation.left()
                            .error(
                                    relation.left() + " is a variable of the studies, so it cannot be a factor",
                                    "Give the factor another name. To regress on a variable, write ~ in place of =~.");
                }
                factors.add(relation.left().text());
            }
        }
        Set<Integer> used = new TreeSet<>();
        for (ModelSyntax.Relation relation : syntax.relations()) {
            for (ModelSyntax.Name name : List.of(relation.left(), relation.right())) {
                if (!factors.contains(name.text())) {
                    used.add(find(name, ofStudies, factors));
                }
            }
        }
        if (used.size() < 2 || used.size() > MAX_OBSERVED || factors.size() > MAX_FACTORS) {
            throw new AnalysisException(
                    "the model has " + Words.count(used.size(), "observed variable", "observed variables") + " and "
                            + Words.count(factors.size(), "factor", "factors"),
                    "It needs 2 to " + MAX_OBSERVED + " observed variables, and at most " + MAX_FACTORS + " factors.");
        }
        return new ModelVariables(
                Stream.concat(used.stream().map(ofStudies::get), factors.stream())
                        .toList(),
                used.size());
    }

    private static int find(ModelSyntax.Name name, List<String> ofStudies, Set<String> factors) {
        int place = ofStudies.stream().map(VariableNames::key).toList().indexOf(VariableNames.key(name.text()));
        if (place < 0) {
            List<String> known =
                    Stream.concat(ofStudies.stream(), factors.stream()).toList();
            throw name.error(
                    name + " is neither a variable of the studies nor a factor of the model",
                    Spelling.suggestion(name.text(), known) + "The variables are " + Words.list(ofStudies) + ".");
        }
        return place;
    }

    /** A factor is named in its own letter case, so that F can be measured by f. */
    int indexOf(ModelSyntax.Name name) {
        int factor = names.lastIndexOf(name.text());
        return factor >= observed ? factor : VariableNames.indexOf(name.text(), observedNames());
    }

    public List<String> observedNames() {
        return names.subList(0, observed);
    }

    public int size() {
        return names.size();
    }

    public boolean isLatent(int variable) {
        return variable >= observed;
    }
}
