package org.cmalang.stdlib.study;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.artefact.internal.Artefact;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;

/** Says why a study cannot be real, in the terms of its own variables. */
record StudyCheck(String name, List<String> variables, CorrelationMatrix r) {
    void require(int n, Optional<Vector> sd, Artefacts artefacts) {
        requireVariables();
        int p = requireCorrelations();
        if (n <= p || n > Study.MAX_N) {
            throw new AnalysisException(
                    "study " + name + " has n = " + n + " for " + p + " variables",
                    n <= p
                            ? "The sample size must be more than " + p + ", so at least " + (p + 1)
                                    + ". Check n, or keep fewer variables."
                            : "The limit is " + Study.MAX_N + ". Check n.");
        }
        if (sd.isPresent()) {
            requireDeviations(sd.get());
        }
        requireArtefact(Artefact.RELIABILITY, artefacts.reliability());
        requireArtefact(Artefact.RANGE_RATIO, artefacts.u());
        if (r.isComplete()
                ? !r.isPositiveDefinite()
                : Completion.of(r.toArray()).isEmpty()) {
            throw new AnalysisException(
                    "the correlations of study " + name + " are impossible together (not positive definite"
                            + (r.isComplete() ? ")" : ", whatever the unreported ones are)"),
                    explainConflict());
        }
    }

    private void requireVariables() {
        if (r.size() > Study.MAX_VARIABLES) {
            throw new AnalysisException(
                    "study " + name + " has " + r.size() + " variables",
                    "The limit is " + Study.MAX_VARIABLES + ". Keep the variables that the analysis needs.");
        }
        if (!variables.isEmpty() && variables.size() != r.size()) {
            throw new AnalysisException(
                    "study " + name + " names " + Words.count(variables.size(), "variable", "variables")
                            + " but has the correlations of " + r.size(),
                    "Name every variable, or give " + Pairs.count(variables.size())
                            + " correlations, with NA for any not reported.");
        }
        Set<String> seen = new HashSet<>();
        for (String variable : variables) {
            if (!seen.add(VariableNames.key(variable))) {
                throw new AnalysisException(
                        "study " + name + " names the variable " + variable + " twice",
                        "Give each variable its own name.");
            }
        }
    }

    /** Returns how many variables have a reported correlation. */
    private int requireCorrelations() {
        BitSet reported = new BitSet();
        for (int i = 0; i < r.size(); i++) {
            for (int j = i + 1; j < r.size(); j++) {
                double value = r.get(i, j);
                if (Math.abs(value) >= 1) {
                    throw new AnalysisException(
                            "study " + name + " has " + label(i, j) + " = " + Words.number(value)
                                    + ", but a correlation lies strictly between -1 and 1",
                            outOfRangeRemedy(value));
                }
                if (!Double.isNaN(value)) {
                    reported.set(i);
                    reported.set(j);
                }
            }
        }
        if (reported.isEmpty()) {
            throw new AnalysisException(
                    "study " + name + " reports no correlation", "Give at least one, or leave the study out.");
        }
        return reported.cardinality();
    }

    private static String outOfRangeRemedy(double value) {
        double size = Math.abs(value);
        if (size == 1) {
            return "If it was rounded, give more digits; if two variables are the same, leave one out.";
        }
        return size >= 2 && size < 1000 && value == Math.rint(value)
                ? "Did you mean " + Words.correlation(value / (size < 100 ? 100 : 1000)) + "?"
                : "Check the value. It may be a covariance or a Fisher z.";
    }

    private void requireDeviations(Vector sd) {
        if (sd.size() != r.size()) {
            throw new AnalysisException(
                    "study " + name + " has " + Words.count(sd.size(), "standard deviation", "standard deviations")
                            + " for " + r.size() + " variables",
                    "Give one for each variable.");
        }
        for (int i = 0; i < sd.size(); i++) {
            if (!(sd.get(i) > 0 && Double.isFinite(sd.get(i)))) {
                throw new AnalysisException(
                        "study " + name + " has a standard deviation of " + Words.number(sd.get(i)),
                        "Each must be a positive number. Correct it, or leave them all out.");
            }
        }
    }

    private void requireArtefact(Artefact kind, Vector values) {
        if (values.size() != r.size()) {
            throw new AnalysisException(
                    "study " + name + " has " + kind.count(values.size()) + " for " + r.size() + " variables",
                    "Give one for each variable, with NA for any that is not known.");
        }
        for (int i = 0; i < values.size(); i++) {
            double value = values.get(i);
            if (!Double.isNaN(value) && !kind.allows(value)) {
                throw new AnalysisException(
                        "study " + name + " has a " + kind.singular() + " of " + Words.number(value) + " for variable "
                                + variable(i) + ", but " + kind.rule(),
                        kind.remedy(value));
            }
        }
    }

    private String explainConflict() {
        for (int i = 0; i < r.size(); i++) {
            for (int j = i + 1; j < r.size(); j++) {
                for (int k = j + 1; k < r.size(); k++) {
                    double centre = r.get(i, j) * r.get(i, k);
                    double reach = Math.sqrt((1 - r.get(i, j) * r.get(i, j)) * (1 - r.get(i, k) * r.get(i, k)));
                    if (Math.abs(r.get(j, k) - centre) >= reach - 1e-12) {
                        return "With " + label(i, j) + " = " + Words.correlation(r.get(i, j)) + " and " + label(i, k)
                                + " = "
                                + Words.correlation(r.get(i, k)) + ", " + label(j, k) + " must lie between "
                                + bound(centre - reach)
                                + " and " + bound(centre + reach) + ". Check the signs.";
                    }
                }
            }
        }
        String among = r.isComplete() ? " among " + Words.list(smallestConflict()) : "";
        return "Check the signs and digits of the correlations" + among
                + ". Rounding or pairwise deletion can also cause this.";
    }

    /** Variables that conflict, and no longer do when any one of them is left out. */
    private List<String> smallestConflict() {
        List<Integer> kept =
                new ArrayList<>(IntStream.range(0, r.size()).boxed().toList());
        for (int i = kept.size() - 1; i >= 0; i--) {
            Integer left = kept.remove(i);
            if (r.select(kept.stream().mapToInt(Integer::intValue).toArray()).isPositiveDefinite()) {
                kept.add(i, left);
            }
        }
        return kept.stream().map(this::variable).toList();
    }

    private static String bound(double limit) {
        return Words.correlation(Math.round(limit * 1e4) / 1e4);
    }

    private String label(int i, int j) {
        return "r(" + variable(i) + "," + variable(j) + ")";
    }

    private String variable(int i) {
        return variables.isEmpty() ? Integer.toString(i + 1) : variables.get(i);
    }
}
