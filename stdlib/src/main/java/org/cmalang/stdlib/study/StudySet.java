package org.cmalang.stdlib.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.jspecify.annotations.Nullable;

/**
 * Studies matched to one list of variables. Each {@linkplain #study study} of the set names its variables, has them
 * in the set's order, and keeps only those for which it reports a correlation.
 */
public final class StudySet {
    /** Made when first needed. It is immutable, so threads that race for it do no harm. */
    private @Nullable Coverage coverage;

    private final List<String> variables;
    private final List<Study> studies;
    private final List<int[]> positions;
    private final List<String> warnings;

    StudySet(List<String> variables, List<Study> studies, List<int[]> positions, List<String> warnings) {
        this.variables = List.copyOf(variables);
        this.studies = List.copyOf(studies);
        this.positions = positions;
        this.warnings = List.copyOf(warnings);
    }

    /** With the variables in order of first appearance, or named 1 to p if no study names them. */
    public static StudySet of(Study... studies) {
        return of(List.of(), List.of(studies));
    }

    /** With these variables in this order; an empty list is as {@link #of(Study...)}. */
    public static StudySet of(List<String> variables, List<Study> studies) {
        return VariableMatching.match(variables, studies);
    }

    /** Keeps some variables, in this order. A study left without a correlation is dropped, with a warning. */
    public StudySet keepVariables(List<String> kept) {
        return VariableMatching.keep(this, kept);
    }

    /** The studies at these indices, with all the variables of this set. */
    public StudySet keepStudies(IntPredicate kept) {
        List<Study> some = new ArrayList<>();
        List<int[]> theirPositions = new ArrayList<>();
        for (int k = 0; k < size(); k++) {
            if (kept.test(k)) {
                some.add(studies.get(k));
                theirPositions.add(positions.get(k));
            }
        }
        VariableMatching.requireStudies(some);
        return new StudySet(variables, some, theirPositions, List.of());
    }

    public List<String> variables() {
        return variables;
    }

    /** The number of variables, p. */
    public int variableCount() {
        return variables.size();
    }

    /** The number of correlations, p(p - 1)/2. */
    public int pairCount() {
        return Pairs.count(variables.size());
    }

    /** "Math–Verbal" and so on, in pair order. */
    public List<String> pairLabels() {
        return Pairs.labels(variables);
    }

    /** The number of studies, k. */
    public int size() {
        return studies.size();
    }

    public List<Study> studies() {
        return studies;
    }

    public Study study(int k) {
        return studies.get(k);
    }

    /** Where the variables of study k stand among the set's, in rising order. */
    public int[] positions(int k) {
        return positions.get(k).clone();
    }

    /** The correlations of study k in the set's pair order, NaN where it reports none. */
    public double[] correlations(int k) {
        double[] all = new double[pairCount()];
        Arrays.fill(all, Double.NaN);
        int[] at = positions.get(k);
        CorrelationMatrix r = studies.get(k).r();
        for (int i = 0; i < at.length; i++) {
            for (int j = i + 1; j < at.length; j++) {
                all[Pairs.index(at[i], at[j], variables.size())] = r.get(i, j);
            }
        }
        return all;
    }

    public long totalN() {
        long total = 0;
        for (Study study : studies) {
            total += study.n();
        }
        return total;
    }

    /** What stands behind each correlation. */
    public Coverage coverage() {
        Coverage known = coverage;
        if (known == null) {
            known = new Coverage(this);
            coverage = known;
        }
        return known;
    }

    /** What matching the variables assumed or dropped. */
    public List<String> warnings() {
        return warnings;
    }
}
