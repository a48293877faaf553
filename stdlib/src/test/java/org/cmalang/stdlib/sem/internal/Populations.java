package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.distribution.internal.FisherZ;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** Laws by which the true matrices of invented studies vary around one matrix. */
enum Populations {
    /** With ν = 100, so that each Fisher's z has a standard deviation of .10. */
    INVERSE_WISHART {
        @Override
        CorrelationMatrix draw(CorrelationMatrix centre, UniformRandomProvider random) {
            Cholesky precision = factor(factor(centre.toArray()).inverse());
            return CorrelationMatrix.ofCovariance(factor(Bartlett.draw(precision, 100 + precision.size(), random)
                            .toArray())
                    .inverse());
        }
    },

    /** Each Fisher's z is normal on its own, with a standard deviation of .05, .10 or .15. */
    SEPARATE_VARIANCES {
        @Override
        CorrelationMatrix draw(CorrelationMatrix centre, UniformRandomProvider random) {
            ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
            double[] rho = centre.pairs().toArray();
            Arrays.setAll(rho, i -> Math.tanh(FisherZ.of(rho[i]) + 0.05 * (1 + i % 3) * normal.sample()));
            return CorrelationMatrix.of(rho).isPositiveDefinite() ? CorrelationMatrix.of(rho) : draw(centre, random);
        }
    };

    abstract CorrelationMatrix draw(CorrelationMatrix centre, UniformRandomProvider random);

    /** Of 50 to 500 subjects, with a uniform attribute "age" and two groups in "half" that have no effect. */
    StudySet studies(CorrelationMatrix centre, int count, UniformRandomProvider random) {
        List<String> variables = Models.variables(centre.toArray().length);
        List<Study> studies = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int n = (int) (50 * Math.pow(10, random.nextDouble()));
            studies.add(new Study(
                    "S" + k,
                    variables,
                    sample(draw(centre, random), n, random),
                    n,
                    Optional.empty(),
                    Map.of("age", new Attribute.Numeric(random.nextDouble()), "half", new Attribute.Text("h" + k % 2)),
                    "S" + k,
                    Artefacts.unknown(variables.size())));
        }
        return StudySet.of(variables, studies);
    }

    static CorrelationMatrix sample(CorrelationMatrix population, int n, UniformRandomProvider random) {
        return Bartlett.draw(factor(population.toArray()), n, random);
    }

    private static Cholesky factor(double[][] matrix) {
        return Cholesky.of(matrix).orElseThrow();
    }
}
