package org.cmalang.stdlib.correction.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** How much unreliability lowers the correlations of each study: by the product of the roots of two reliabilities. */
public final class Reliabilities {
    private final StudySet studies;
    private final ArtefactValues roots;

    public Reliabilities(StudySet studies) {
        this.studies = studies;
        roots = new ArtefactValues(
                studies, "reliability", artefacts -> artefacts.reliability().map(Math::sqrt));
        if (roots.isEmpty()) {
            throw new AnalysisException(
                    "there is nothing to correct by, since no study gives a reliability",
                    "Give them as in: " + Setting.STUDY_WITH_RELIABILITY
                            + ". In a file, use columns such as rxx and ryy.");
        }
    }

    /** The root of the reliability of each of a study's variables. */
    public double[] roots(int k) {
        return roots.of(k);
    }

    /** The factor by which each correlation of a study is lowered, in the set's pair order. */
    public Vector attenuation(int k) {
        double[] own = roots(k);
        return byPair(studies, k, 1, (i, j) -> own[i] * own[j]);
    }

    /** The squared coefficient of variation of that factor, where it rests on reliabilities that the study does not give. */
    Vector relativeVariance(int k) {
        double[] own = roots.relativeVariances(k);
        return byPair(studies, k, 0, (i, j) -> own[i] + own[j]);
    }

    /** A figure of each pair of a study's own variables, in the set's pair order. */
    static Vector byPair(StudySet studies, int k, double elsewhere, ToDoubleBiFunction<Integer, Integer> figure) {
        int[] at = studies.positions(k);
        double[] all = new double[studies.pairCount()];
        Arrays.fill(all, elsewhere);
        for (Pairs.Pair pair : Pairs.all(at.length)) {
            all[Pairs.index(at[pair.first()], at[pair.second()], studies.variableCount())] =
                    figure.applyAsDouble(pair.first(), pair.second());
        }
        return Vector.of(all);
    }

    /** Says which reliabilities were not given, and what stands for them. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(roots.imputationWarnings());
        if (!roots.neverGiven().isEmpty()) {
            warnings.add(
                    "no study gives the reliability of " + Words.list(roots.neverGiven()) + ", so it is taken to be 1");
        }
        return warnings;
    }
}
