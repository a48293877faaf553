package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.design.internal.Design;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.structure.internal.ModeratedStructure;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Quantity;
import org.cmalang.stdlib.uncertainty.internal.TestResult;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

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
                : table.freeParameters(model.moderated());
        if (chosen.length == 0) {
            throw new AnalysisException(
                    "the model has no free path or loading to moderate", "Name labelled parameters with on=[...].");
        }
        return new ModeratedStructure(
                structure,
                Design.of(model.moderators(), studies.studies(), ""),
                i -> Arrays.binarySearch(chosen, i) >= 0);
    }

    static Parameters slopes(
            ModeratedStructure structure, ParameterTable table, double[] point, Uncertainty uncertainty) {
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
        return new Parameters(slopes, Parameters.Scale.LINEAR, uncertainty);
    }
}
