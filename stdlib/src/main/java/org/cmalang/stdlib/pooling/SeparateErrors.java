package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Sandwich;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;
import org.cmalang.stdlib.uncertainty.internal.WaldDistribution;

/**
 * The uncertainty of correlations that were pooled one at a time. Those that draw on the same samples covary, although
 * each was found alone. Without clusters or robust errors, their random effects are taken to be independent.
 * The model of three levels says nothing of how two correlations vary together, so there the sandwich gives the
 * correlation between their estimates.
 */
final class SeparateErrors implements Uncertainty {
    /** The part of one contrast that lies in one correlation's coefficients. */
    private record Part(int contrast, int reported, Contrast own) {}

    private final StudySet set;
    private final List<PairFit> fits;
    private final int[] reportedPairs;
    private final ErrorModel errors;
    private final boolean robust;
    private final boolean scaled;

    /** The place of each correlation's first coefficient, and last the number of all. */
    private final int[] first;

    SeparateErrors(StudySet set, List<PairFit> fits, ErrorModel errors, boolean scaled) {
        this.set = set;
        this.fits = fits;
        this.errors = errors;
        robust = errors.robust();
        this.scaled = scaled;
        reportedPairs = set.coverage().reportedPairs();
        first = new int[fits.size() + 1];
        for (int a = 0; a < fits.size(); a++) {
            first[a + 1] = first[a] + fits.get(a).rows.design().columns();
        }
    }

    private Uncertainty own(int reported) {
        return robust
                ? fits.get(reported).uncertainty
                : fits.get(reported).uncertainty.modelBased();
    }

    /** The correlation that a coefficient belongs to. */
    private int owner(int coefficient) {
        int found = Arrays.binarySearch(first, coefficient);
        return found >= 0 ? found : -found - 2;
    }

    /** By correlation, in order. */
    private List<List<Part>> parts(List<Contrast> contrasts) {
        Map<Integer, List<Part>> parts = new TreeMap<>();
        for (int c = 0; c < contrasts.size(); c++) {
            int previous = -1;
            for (int coefficient : contrasts.get(c).parameters()) {
                int a = owner(coefficient);
                if (a != previous) {
                    parts.computeIfAbsent(a, key -> new ArrayList<>())
                            .add(new Part(c, a, contrasts.get(c).part(first[a], first[a + 1])));
                }
                previous = a;
            }
        }
        return List.copyOf(parts.values());
    }

    @Override
    public double[][] covariance(List<Contrast> contrasts) {
        double[][] covariance = Dense.filled(contrasts.size(), 0);
        List<List<Part>> byPair = parts(contrasts);
        for (List<Part> parts : byPair) {
            double[][] own = own(parts.get(0).reported())
                    .covariance(parts.stream().map(Part::own).toList());
            for (int s = 0; s < own.length; s++) {
                for (int t = 0; t < own.length; t++) {
                    covariance[parts.get(s).contrast()][parts.get(t).contrast()] += own[s][t];
                }
            }
        }
        List<Part> all = byPair.stream().flatMap(List::stream).toList();
        if (byPair.size() > 1 && usesSandwich()) {
            addByClusters(all, covariance);
        } else if (byPair.size() > 1) {
            addBySamples(all, covariance);
        }
        return covariance;
    }

    /** Most contrasts lie in one correlation, and a large matrix has thousands. */
    @Override
    public double variance(Contrast contrast) {
        int[] at = contrast.parameters();
        int a = at.length == 0 ? -1 : owner(at[0]);
        return a >= 0 && at[at.length - 1] < first[a + 1]
                ? own(a).variance(contrast.part(first[a], first[a + 1]))
                : Uncertainty.super.variance(contrast);
    }

    private boolean usesSandwich() {
        return robust || errors.cluster().isPresent();
    }

    private Sandwich sandwich(Part part) {
        return fits.get(part.reported()).sandwich.get();
    }

    /** Each cluster's influence on a part, scaled so that the squares add up to the part's variance. */
    private double[] influence(Part part) {
        double[] influence = sandwich(part).influence(part.own());
        double squares = Dense.dot(influence, influence);
        return robust || squares == 0
                ? influence
                : Dense.step(
                        new double[influence.length],
                        Math.sqrt(own(part.reported()).variance(part.own()) / squares),
                        influence);
    }

    private void addByClusters(List<Part> all, double[][] covariance) {
        List<Part> parts = all.stream()
                .filter(part -> !sandwich(part).fallsBack(part.own()))
                .toList();
        List<double[]> influences = parts.stream().map(this::influence).toList();
        for (int s = 0; s < parts.size(); s++) {
            for (int t = 0; t < parts.size(); t++) {
                if (parts.get(s).reported() != parts.get(t).reported()) {
                    covariance[parts.get(s).contrast()][parts.get(t).contrast()] +=
                            Dense.dot(influences.get(s), influences.get(t));
                }
            }
        }
    }

    private void addBySamples(List<Part> parts, double[][] covariance) {
        List<double[]> loadings = parts.stream().map(this::loadings).toList();
        OlkinSiotani gamma = new OlkinSiotani(set, Pooling.At.SAMPLE);
        for (int k = 0; k < set.size(); k++) {
            int study = k;
            int[] rows = parts.stream()
                    .mapToInt(part -> Arrays.binarySearch(fits.get(part.reported()).reports.studies, study))
                    .toArray();
            int[] present =
                    IntStream.range(0, rows.length).filter(s -> rows[s] >= 0).toArray();
            int[] pairs = IntStream.of(present)
                    .map(s -> reportedPairs[parts.get(s).reported()])
                    .toArray();
            double[][] dependence = pairs.length > 1 ? gamma.correlations(k, pairs) : new double[0][];
            for (int a = 0; a < dependence.length; a++) {
                double[] row = covariance[parts.get(present[a]).contrast()];
                double loading = loadings.get(present[a])[rows[present[a]]];
                for (int b = 0; b < pairs.length; b++) {
                    if (pairs[a] != pairs[b]) {
                        row[parts.get(present[b]).contrast()] +=
                                loading * loadings.get(present[b])[rows[present[b]]] * dependence[a][b];
                    }
                }
            }
        }
    }

    /** The standard deviation that each report's sampling error adds to the part. */
    private double[] loadings(Part part) {
        PairFit pair = fits.get(part.reported());
        double[] weights = pair.fit.rowWeights(part.own());
        double[] v = pair.rows.v();
        double inflation = scaled ? pair.inflation() : 1;
        Arrays.setAll(weights, i -> weights[i] * Math.sqrt(inflation * v[i]));
        return weights;
    }

    /** Across correlations, the fewest degrees of freedom of any are the safe ones. */
    @Override
    public WaldDistribution distribution(List<Contrast> contrasts) {
        if (!scaled && !usesSandwich()) {
            return WaldDistribution.CHI_SQUARE;
        }
        List<List<Part>> byPair = parts(contrasts);
        if (byPair.size() == 1) {
            return own(byPair.get(0).get(0).reported())
                    .distribution(byPair.get(0).stream().map(Part::own).toList());
        }
        double df = byPair.stream()
                .flatMap(List::stream)
                .mapToDouble(part -> (usesSandwich() ? sandwich(part) : own(part.reported()))
                        .distribution(List.of(part.own()))
                        .df())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return usesSandwich() && Double.isFinite(df)
                ? WaldDistribution.hotelling(df, contrasts.size())
                : new WaldDistribution(1, df);
    }

    @Override
    public boolean fallsBack(Contrast contrast) {
        return parts(List.of(contrast)).stream()
                .flatMap(List::stream)
                .anyMatch(part -> own(part.reported()).fallsBack(part.own()));
    }

    @Override
    public Uncertainty modelBased() {
        return usesSandwich() ? new SeparateErrors(set, fits, ErrorModel.INFORMATION, false) : this;
    }

    @Override
    public boolean isRobust() {
        return robust;
    }
}
