package org.cmalang.stdlib.fit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** Draws studies with the sizes and gaps of real ones from one population. */
public final class Resampler {
    private final StudySet studies;
    private final double[][] population;

    /** Correlations of the population that no study reports may be NaN. */
    public Resampler(StudySet studies, CorrelationMatrix population) {
        this.studies = studies;
        this.population = (population.isComplete()
                        ? Optional.of(population.toArray())
                        : Completion.of(population.toArray()))
                .filter(matrix -> Cholesky.of(matrix).isPresent())
                .orElseThrow(() -> new AnalysisException(
                        "samples cannot be drawn from a singular matrix", "Leave out " + Setting.REPLICATIONS + "."));
    }

    public StudySet draw(UniformRandomProvider random) {
        List<Study> drawn = new ArrayList<>();
        for (int k = 0; k < studies.size(); k++) {
            Study study = studies.study(k);
            Vector real = study.r().pairs();
            Cholesky own =
                    Cholesky.of(Dense.select(population, studies.positions(k))).orElseThrow();
            Vector simulated = Bartlett.draw(own, study.n(), random).pairs();
            double[] r = new double[real.size()];
            Arrays.setAll(r, i -> Double.isNaN(real.get(i)) ? Double.NaN : simulated.get(i));
            drawn.add(study.withCorrelations(CorrelationMatrix.of(r)));
        }
        return StudySet.of(studies.variables(), drawn);
    }
}
