package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.structure.internal.ModeratedStructure;
import org.cmalang.stdlib.structure.internal.ParametricMaximum;
import org.cmalang.stdlib.structure.internal.StructuredLikelihood;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The highest maximum of a structural model's likelihood that several starts find.
 */
record SemSearch(ParametricMaximum best, List<String> warnings) {
    /** Each start beyond these costs a whole search of the likelihood. */
    private static final int MOST_CLIMBED = 4;

    /** Where a factor's parameter grows without end the likelihood flattens, and a search may stop. It does so far beyond this. */
    private static final double RUN_AWAY = 10;

    static SemSearch of(PathStructure structure, Saturated saturated, Optional<double[]> near) {
        StudySet studies = saturated.studies();
        ModeratedStructure plain = ModeratedStructure.plain(structure, studies.size());
        Supplier<StructuredLikelihood> objectives =
                () -> new StructuredLikelihood(studies, saturated.sampling(), plain);
        Optional<ParametricMaximum> warm = near.flatMap(start -> climb(structure, objectives, start));
        if (warm.isPresent()) {
            return new SemSearch(warm.get(), List.of());
        }
        List<double[]> starts = new LeastSquaresStarts(
                        structure, saturated.completed(), studies.coverage().reportedPairs())
                .find();
        // A coarse integration tells the maxima apart, and only the highest is found accurately.
        SamplingModel coarse = saturated.sampling().with(Integration.COARSE);
        Supplier<StructuredLikelihood> rough = () -> new StructuredLikelihood(studies, coarse, plain);
        List<ParametricMaximum> maxima = new ArrayList<>();
        List<double[]> failed = new ArrayList<>();
        for (int i = 0; i < starts.size() && (maxima.isEmpty() || (i < MOST_CLIMBED && i < starts.size() - 1)); i++) {
            double[] start = possible(structure, starts.get(i));
            Optional<ParametricMaximum> climbed = climb(structure, rough, start);
            if (climbed.isEmpty()) {
                failed.add(start);
            } else if (maxima.stream()
                    .noneMatch(known -> LeastSquaresStarts.isSame(
                            structure, known.point(), climbed.get().point()))) {
                maxima.add(climbed.get());
            }
        }
        maxima.sort(Comparator.comparingDouble(maximum -> -maximum.value().loglik()));
        // The coarse likelihood can be too noisy for a search, but that is not why a parameter grows without end.
        Optional<double[]> highest = maxima.isEmpty()
                ? Optional.of(failed.get(0))
                        .filter(start -> growing(structure, starts.get(0)).isEmpty())
                : Optional.of(FactorSigns.positive(structure, maxima.get(0).point()));
        return new SemSearch(
                highest.flatMap(start -> climb(structure, objectives, start))
                        .orElseThrow(() -> failure(structure, starts.get(0))),
                maxima.isEmpty() ? List.of() : warnings(structure, maxima, failed, rough.get()));
    }

    private static Optional<ParametricMaximum> climb(
            PathStructure structure, Supplier<StructuredLikelihood> objectives, double[] start) {
        ParameterTable table = structure.table();
        return ParametricMaximum.from(objectives, start)
                .filter(found -> table.rows().stream()
                        .noneMatch(row -> table.variables().isLatent(Math.max(row.from(), row.to()))
                                && Math.abs(row.at(found.point())) > RUN_AWAY));
    }

    /** The maxima come highest first, and {@code failed} holds the starts from which none was found. */
    private static List<String> warnings(
            PathStructure structure,
            List<ParametricMaximum> maxima,
            List<double[]> failed,
            StructuredLikelihood likelihood) {
        ParametricMaximum best = maxima.get(0);
        List<String> warnings = new ArrayList<>();
        if (maxima.size() > 1) {
            warnings.add(
                    "the likelihood of this model has several maxima, so more starts were tried; the highest is shown, and the next is lower by "
                            + Words.significant(
                                    best.value().loglik()
                                            - maxima.get(1).value().loglik(),
                                    3));
        }
        failed.stream()
                .filter(start -> likelihood.value(start) > best.value().loglik() + 0.01)
                .findFirst()
                .ifPresent(start -> warnings.add(
                        "this is only a local maximum: the likelihood is higher where the search did not converge"
                                + growing(structure, start)
                                        .map(row -> ", as " + row.name() + " grows without end")
                                        .orElse("")
                                + "; the model may be wrong"));
        return warnings;
    }

    /** Shrinks a start towards 0 until its matrix is positive definite, if that can be done. */
    private static double[] possible(PathStructure structure, double[] start) {
        double[] shrunk = FactorSigns.positive(structure, start).clone();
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
        Optional<Parameter> growing = growing(structure, start);
        if (growing.isEmpty()
                && !CorrelationMatrix.of(structure.correlations(start)).isPositiveDefinite()) {
            return new AnalysisException(
                    "the model fits best where its correlations are impossible together (not positive definite), so there is no estimate",
                    "Free some fixed values, or look for variables that correlate almost perfectly.");
        }
        return structure
                .table()
                .error(
                        growing.stream().toList(),
                        "the search for the model's maximum did not converge from any start, so there is no estimate"
                                + growing.map(row -> "; the fit keeps improving as " + row.name() + " grows")
                                        .orElse(""),
                        growing.filter(row -> row.kind() == Parameter.Kind.LOADING)
                                        .isPresent()
                                ? "The correlations of this factor's indicators may be weak, or have signs that one factor cannot give. Give their loadings one label, or leave one out."
                                : "Try a model with fewer parameters, or look for a study that is nearly singular or very unlike the others.");
    }

    /** The largest parameter, if it is beyond what standardised ones usually are. */
    private static Optional<Parameter> growing(PathStructure structure, double[] point) {
        return structure.table().rows().stream()
                .filter(row -> row.free() >= 0 && Math.abs(row.at(point)) > 1)
                .max(Comparator.comparingDouble(row -> Math.abs(row.at(point))));
    }
}
