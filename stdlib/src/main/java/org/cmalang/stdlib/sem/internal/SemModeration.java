package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.structure.internal.ModeratedStructure;
import org.cmalang.stdlib.structure.internal.ParametricMaximum;
import org.cmalang.stdlib.structure.internal.StructuredLikelihood;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Contrasts;
import org.cmalang.stdlib.uncertainty.internal.Quantity;
import org.cmalang.stdlib.uncertainty.internal.TestResult;

/**
 * Parameters of a structural model that are linear in moderators, which are centred at their means.
 *
 * @param coefficients the slopes in the moderators' own units, a parameter after another
 * @param test the likelihood ratio of all slopes being 0
 */
public record SemModeration(
        List<String> terms,
        Parameters coefficients,
        TestResult test,
        Function<Map<String, Attribute>, Parameters> correlations)
        implements Moderation {
    @Override
    public Parameters at(Map<String, Attribute> attributes) {
        return correlations.apply(attributes);
    }

    /** The structure in which the model's chosen parameters depend on its moderators. */
    static ModeratedStructure structure(SemModel model, PathStructure structure, StudySet studies) {
        ParameterTable table = structure.table();
        int[] rows = table.freeRows();
        int[] chosen = model.moderated().isEmpty()
                ? IntStream.range(0, rows.length)
                        .filter(i -> table.rows().get(rows[i]).isDirected())
                        .toArray()
                : IntStream.of(table.rowsOf(model.moderated(), false))
                        .map(i -> table.rows().get(i).free())
                        .sorted()
                        .toArray();
        if (chosen.length == 0) {
            throw new AnalysisException(
                    "the model has no free path or loading to moderate",
                    "Name labelled parameters with " + Setting.MODERATED_PARAMETERS + ".");
        }
        return new ModeratedStructure(
                structure,
                Design.of(model.moderators(), studies.studies(), ""),
                i -> Arrays.binarySearch(chosen, i) >= 0);
    }

    /** From the maximum without moderators. */
    static SemMaximum maximise(
            SemModel model, PathStructure paths, ModeratedStructure structure, Saturated saturated, double[] start) {
        Saturated spread = residualSpread(model, saturated);
        ParametricMaximum found = climb(spread, structure, start);
        return new SemMaximum(
                paths, structure, spread, found, found.uncertainty(saturated.errors(), saturated.studies()));
    }

    /** Under REML, the variances are those that the moderators leave in a free matrix, if the studies suffice to fit that. */
    private static Saturated residualSpread(SemModel model, Saturated saturated) {
        try {
            return saturated.criterion().variances().byReml()
                    ? model.saturated(saturated.studies(), model.moderators(), Optional.empty())
                    : saturated;
        } catch (AnalysisException tooFewStudies) {
            return saturated;
        }
    }

    private static ParametricMaximum climb(Saturated spread, ModeratedStructure over, double[] start) {
        return ParametricMaximum.from(
                        () -> new StructuredLikelihood(spread.studies(), spread.sampling(), over), over.constant(start))
                .orElseThrow(() -> new AnalysisException(
                        "the search with the moderators did not converge; they may drive some study's matrix out of the positive definite ones",
                        "Moderate fewer parameters with " + Setting.MODERATED_PARAMETERS
                                + ", or look for a study with an extreme value of a moderator."));
    }

    /** Against the maximum without moderators, which is near this start. */
    static SemModeration of(List<String> terms, SemMaximum maximum, double[] start) {
        Parameters slopes = slopes(maximum);
        Saturated spread = maximum.saturated();
        ParametricMaximum constant = climb(
                spread,
                ModeratedStructure.plain(maximum.paths(), spread.studies().size()),
                start);
        double statistic = Math.max(
                0, 2 * (maximum.found().value().loglik() - constant.value().loglik()));
        List<Contrast> contrasts =
                IntStream.range(0, slopes.size()).mapToObj(slopes::contrast).toList();
        double p = Contrasts.ratioP(maximum.uncertainty(), contrasts, statistic, slopes.size());
        return new SemModeration(
                terms, slopes, TestResult.chiSquare(statistic, slopes.size(), p), maximum::correlationsAt);
    }

    private static Parameters slopes(SemMaximum maximum) {
        ModeratedStructure structure = maximum.structure();
        ParameterTable table = maximum.paths().table();
        double[] point = maximum.found().point();
        List<Quantity> slopes = new ArrayList<>();
        Design design = structure.design();
        int[] rows = table.freeRows();
        for (int i = 0; i < rows.length; i++) {
            Parameter row = table.rows().get(rows[i]);
            for (int term = 1; term < structure.intercept(i + 1) - structure.intercept(i); term++) {
                Contrast contrast = Contrast.from(structure.intercept(i), design.inOwnUnits(term));
                slopes.add(new Quantity(row.name() + ": " + design.terms().get(term), contrast.dot(point), contrast));
            }
        }
        return maximum.estimates(slopes.stream());
    }
}
