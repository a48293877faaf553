package org.cmalang.stdlib.sem.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;
import org.cmalang.stdlib.structure.internal.ModeratedStructure;
import org.cmalang.stdlib.structure.internal.ParametricMaximum;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Quantity;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/**
 * The maximum of a structural model's likelihood, which gives any function of its parameters with an error.
 *
 * @param saturated supplied the likelihood
 */
record SemMaximum(
        PathStructure paths,
        ModeratedStructure structure,
        Saturated saturated,
        ParametricMaximum found,
        Uncertainty uncertainty) {
    /** At the moderators' means. */
    double[] freeParameters() {
        return structure.parameters(found.point(), structure.centre());
    }

    /** A function of the model's parameters at the moderators' means, as one of all that is estimated. */
    SmoothFunction centred(SmoothFunction function) {
        return structure.compose(function, structure.centre());
    }

    Quantity quantity(String name, SmoothFunction function) {
        SmoothFunction centred = centred(function);
        return new Quantity(name, centred.value(found.point()), Contrast.of(centred.gradient(found.point())));
    }

    Parameters estimates(Stream<Quantity> quantities) {
        return new Parameters(quantities.toList(), Parameters.Scale.LINEAR, uncertainty);
    }

    /** A warning, if these data do not determine what the model could. */
    Optional<String> unidentified() {
        List<String> idle =
                Identification.undetermined(
                                paths,
                                freeParameters(),
                                saturated.studies().coverage().reportedPairs())
                        .stream()
                        .map(Parameter::name)
                        .toList();
        if (found.hasCovariance() && idle.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of((found.hasCovariance() ? "the standard errors mean little" : "the standard errors are NA")
                + ": these data do not identify " + (idle.isEmpty() ? "every parameter" : Words.list(idle))
                + (structure.dimension() > paths.dimension() ? " and slope" : ""));
    }

    Optional<Heterogeneity> heterogeneity() {
        return saturated.heterogeneity().apply(found.variances());
    }

    Parameters correlationsAt(Map<String, Attribute> attributes) {
        double[] row = structure.design().rowAt(attributes);
        double[] rho = paths.correlations(structure.parameters(found.point(), row));
        List<Contrast> jacobian = structure.jacobian(found.point(), row);
        List<String> labels = saturated.studies().pairLabels();
        Parameters.Scale scale = heterogeneity().map(Heterogeneity::scale).orElse(Parameters.Scale.FISHER_Z);
        return new Parameters(
                IntStream.range(0, rho.length)
                        .mapToObj(pair -> new Quantity(
                                labels.get(pair),
                                scale.of(rho[pair]),
                                jacobian.get(pair).times(1 / scale.slope(rho[pair]))))
                        .toList(),
                scale,
                uncertainty);
    }
}
