package org.cmalang.stdlib.fit.internal;

import java.util.List;
import org.cmalang.stdlib.density.internal.Gaps;
import org.cmalang.stdlib.density.internal.NearlySingularException;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.LogDeterminant;

/** The large-sample information that one subject gives on correlations whose standard deviations are not known. */
final class ExpectedInformation {
    private ExpectedInformation() {}

    /** The inverse of the covariances of Olkin and Siotani (1976), on all pairs. It is 0 on those that are not reported. */
    static double[][] of(double[][] population, double[][] w, Gaps gaps) {
        int p = w.length;
        double[][] onScales = Dense.identity(p);
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                onScales[i][j] += w[i][j] * population[i][j];
            }
        }
        double[][] sigma =
                Cholesky.of(onScales).orElseThrow(NearlySingularException::new).inverse();
        List<Pairs.Pair> pairs = Pairs.all(p);
        double[][] information = LogDeterminant.curvature(w, pairs, pairs);
        for (int a = 0; a < information.length; a++) {
            int i = pairs.get(a).first();
            int j = pairs.get(a).second();
            for (int k = 0, b = 0; k < p; k++) {
                for (int l = k + 1; l < p; l++, b++) {
                    information[a][b] = information[a][b] / 2
                            - w[i][j] * w[k][l] * (sigma[i][k] + sigma[i][l] + sigma[j][k] + sigma[j][l]);
                }
            }
        }
        for (int g = 0; g < gaps.count; g++) {
            int gap = Pairs.index(gaps.first[g], gaps.second[g], p);
            double[] lost = information[gap].clone();
            for (int a = 0; a < information.length; a++) {
                Dense.addMultiple(-lost[a] / lost[gap], lost, information[a]);
            }
        }
        return information;
    }
}
