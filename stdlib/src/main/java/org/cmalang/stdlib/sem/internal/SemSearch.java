package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.structure.internal.ModeratedStructure;
import org.cmalang.stdlib.structure.internal.ParametricMaximum;
import org.cmalang.stdlib.structure.internal.StructuredLikelihood;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The highest maximum of a structural model's likelihood that several starts find.
 *
 * @param nextLower by how much the next highest maximum is lower; NaN if there is only one
 */
record SemSearch(ParametricMaximum best, double nextLower) {
    /** Each start beyond these costs a whole search of the likelihood. */
    private static final int MOST_CLIMBED = 4;

    static SemSearch of(PathStructure structure, Saturated saturated, Optional<double[]> near) {
        StudySet studies = saturated.studies();
        ModeratedStructure plain = ModeratedStructure.plain(structure, studies.size());
        Supplier<StructuredLikelihood> objectives =
                () -> new StructuredLikelihood(studies, saturated.sampling(), plain);
        Optional<ParametricMaximum> warm = near.flatMap(start -> ParametricMaximum.from(objectives, start));
        if (warm.isPresent()) {
            return new SemSearch(warm.get(), Double.NaN);
        }
        List<double[]> starts = new LeastSquaresStarts(
                        structure, saturated.completed(), studies.coverage().reportedPairs())
                .find();
        List<ParametricMaximum> maxima = new ArrayList<>();
        for (int i = 0; i < starts.size() && (maxima.isEmpty() || (i < MOST_CLIMBED && i < starts.size() - 1)); i++) {
            ParametricMaximum.from(objectives, possible(structure, starts.get(i)))
                    .filter(found -> maxima.stream()
                            .noneMatch(known -> LeastSquaresStarts.isSame(structure, known.point(), found.point())))
                    .ifPresent(maxima::add);
        }
        if (maxima.isEmpty()) {
            throw failure(structure, starts.get(0));
        }
        maxima.sort(Comparator.comparingDouble(maximum -> -maximum.value().loglik()));
        ParametricMaximum best = maxima.get(0);
        double[] positive = structure.withPositiveFactors(best.point());
        return new SemSearch(
                Arrays.equals(positive, best.point())
                        ? best
                        : ParametricMaximum.from(objectives, positive).orElse(best),
                maxima.size() == 1
                        ? Double.NaN
                        : best.value().loglik() - maxima.get(1).value().loglik());
    }

    /** Shrinks a start towards 0 until its matrix is positive definite, if that can be done. */
    private static double[] possible(PathStructure structure, double[] start) {
        double[] shrunk = structure.withPositiveFactors(start).clone();
        for (int step = 0;
                step < 50
                        && !CorrelationMatrix.of(structure.correlations(shrunk)).isPositiveDefinite();
                step++) {
            Dense.scale(0.9, shrunk, 0, shrunk.length);
        }
        return shrunk;
    }

    private static AnalysisException failure(PathStructure structure, double[] start) {
        if (!CorrelationMatrix.of(structure.correlations(possible(structure, start)))
                .isPositiveDefinite()) {
            return new AnalysisException(
                    "the fixed values of the model give no possible correlation matrix",
                    "Every variable has variance 1, so check that they are standardised values.");
        }
        return new AnalysisException(
                "the search for the model's maximum did not converge from any start, so there is no estimate",
                "Often the likelihood rises as one loading grows without end. Look for a factor with two indicators, or with indicators"
                        + " that hardly correlate, and give their loadings one label or leave one out.");
    }

    List<String> warnings() {
        return Double.isNaN(nextLower)
                ? List.of()
                : List.of(
                        "the likelihood of this model has several maxima, so more starts were tried; the highest is shown, and the next is lower by "
                                + Words.significant(nextLower, 3));
    }
}
