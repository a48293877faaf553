package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.distribution.internal.RandomStreams;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.linear.internal.SemiDefinite;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;
import org.cmalang.stdlib.structure.internal.Structure;

/** A definition with :=, as a function of the free parameters. */
final class DefinedParameter implements SmoothFunction {
    /** A limit then errs by about 1% of a standard error. */
    private static final int DRAWS = 50_000;

    /** The definitions that it needs, in the order written, and last itself. */
    private final List<ModelSyntax.Definition> steps = new ArrayList<>();

    /** The labelled parameters and residual variances that those use. */
    private final List<SmoothFunction> inputs = new ArrayList<>();

    /** Where each label has its value: the inputs first, and then the steps. */
    private final Map<String, Integer> slots = new HashMap<>();

    DefinedParameter(PathStructure structure, String name) {
        ParameterTable table = structure.table();
        List<ModelSyntax.Definition> definitions = table.definitions();
        Set<String> needed = new TreeSet<>(Set.of(name));
        for (int i = definitions.size() - 1; i >= 0; i--) {
            if (needed.remove(definitions.get(i).name().text())) {
                steps.add(0, definitions.get(i));
                definitions.get(i).function().references().forEach(label -> needed.add(label.text()));
            }
        }
        Map<String, Integer> rows = table.labelled();
        for (String label : needed) {
            slots.put(label, slots.size());
            inputs.add(table.varianceOf(label)
                    .map(structure::residualVariance)
                    .orElseGet(() -> structure.function(table.rows().get(Objects.requireNonNull(rows.get(label))))));
        }
        steps.forEach(step -> slots.put(step.name().text(), slots.size()));
    }

    private double of(double[] ofInputs) {
        double[] values = Arrays.copyOf(ofInputs, slots.size());
        for (int i = 0; i < steps.size(); i++) {
            values[ofInputs.length + i] =
                    steps.get(i).function().valueAt(label -> values[Objects.requireNonNull(slots.get(label))]);
        }
        return values[values.length - 1];
    }

    private double[] inputsAt(double[] x) {
        return inputs.stream().mapToDouble(input -> input.value(x)).toArray();
    }

    @Override
    public double value(double[] x) {
        return of(inputsAt(x));
    }

    @Override
    public double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        double[] at = inputsAt(x);
        for (int i = 0; i < at.length; i++) {
            double[] moved = at.clone();
            moved[i] = at[i] + Structure.STEP;
            double above = of(moved);
            moved[i] = at[i] - Structure.STEP;
            Dense.addMultiple(
                    (above - of(moved)) / (2 * Structure.STEP), inputs.get(i).gradient(x), gradient);
        }
        return gradient;
    }

    /**
     * From normal draws of its inputs (MacKinnon, Lockwood and Williams, 2004). They are widened, so that a linear function gets the
     * interval of t on these degrees of freedom.
     */
    Interval monteCarloInterval(SemMaximum maximum, double df, double level) {
        Parameters estimates = maximum.estimates(inputs.stream().map(input -> maximum.quantity("", input)));
        double[] centre = estimates.estimates().toArray();
        SemiDefinite covariance = new SemiDefinite(estimates
                .uncertainty()
                .covariance(IntStream.range(0, centre.length)
                        .mapToObj(estimates::contrast)
                        .toList()));
        double widening = Distributions.critical(level, df) / Distributions.normalCritical(level);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(RandomStreams.stream(1, 0));
        double[] z = new double[covariance.rank()];
        double[] values = new double[DRAWS];
        int count = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            Execution.checkpoint();
            Arrays.setAll(z, i -> normal.sample());
            values[count] = of(Dense.step(centre, widening, covariance.colour(z)));
            count += Double.isFinite(values[count]) ? 1 : 0;
        }
        if (count < level * DRAWS) {
            return new Interval(Double.NaN, Double.NaN);
        }
        Arrays.sort(values, 0, count);
        int tail = (int) ((1 - level) / 2 * count);
        return new Interval(values[tail], values[count - 1 - tail]);
    }
}
