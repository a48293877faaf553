package org.cmalang.stdlib.structure.internal;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.fit.internal.StudyObjective;
import org.cmalang.stdlib.fit.internal.Surface;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** The log-likelihood of studies as a function of the coefficients of a structure. An instance serves one thread. */
public final class StructuredLikelihood implements StudyObjective {
    private final ModeratedStructure model;
    private final Structure structure;
    private final Surface surface;
    private final int[] allPairs;

    /** For each cell of studies with the same predictors: its row of the design, and its parameters at the last point. */
    private final List<double[]> rows = new ArrayList<>();

    private final List<List<Contrast>> maps;
    private final double[][] parameters;
    private double[] x = {};

    public StructuredLikelihood(StudySet studies, SamplingModel sampling, ModeratedStructure model) {
        this.model = model;
        structure = model.structure();
        Map<DoubleBuffer, Integer> cells = new HashMap<>();
        surface = new Surface(
                studies,
                sampling,
                k -> cells.computeIfAbsent(DoubleBuffer.wrap(model.design().row(k)), row -> {
                    rows.add(row.array());
                    return rows.size() - 1;
                }));
        maps = rows.stream().map(model::at).toList();
        parameters = new double[rows.size()][];
        allPairs = IntStream.range(0, studies.pairCount()).toArray();
    }

    @Override
    public Surface surface() {
        return surface;
    }

    @Override
    public double value(double[] point) {
        x = point;
        double[][][] matrices = new double[rows.size()][][];
        for (int cell = 0; cell < matrices.length; cell++) {
            parameters[cell] = ModeratedStructure.values(maps.get(cell), point);
            matrices[cell] = CorrelationMatrix.of(structure.correlations(parameters[cell]))
                    .toArray();
        }
        return surface.value(matrices);
    }

    @Override
    public double[] gradient() {
        double[] gradient = new double[x.length];
        for (int cell = 0; cell < rows.size(); cell++) {
            double[] slope = structure.slope(parameters[cell], surface.gradient(cell));
            for (int i = 0; i < slope.length; i++) {
                maps.get(cell).get(i).addTo(slope[i], gradient);
            }
        }
        return gradient;
    }

    @Override
    public double[][] curvature() {
        return information(true);
    }

    @Override
    public double[][] metric() {
        double[][] metric = information(false);
        // A parameter can have no effect at one point, as a loading has where the others are 0.
        double largest = IntStream.range(0, metric.length)
                .mapToDouble(i -> metric[i][i])
                .max()
                .orElse(0);
        for (int i = 0; i < metric.length; i++) {
            metric[i][i] += 1e-6 * metric[i][i] + 1e-9 * largest;
        }
        return metric;
    }

    private double[][] information(boolean observed) {
        double[][] information = new double[x.length][x.length];
        for (int cell = 0; cell < rows.size(); cell++) {
            double[][] own = Dense.filled(structure.dimension(), 0);
            if (observed) {
                Dense.addMultiple(-1, structure.secondDerivatives(parameters[cell], surface.gradient(cell)), own);
            }
            Contrast.addCongruent(
                    structure.jacobian(parameters[cell]), surface.information(cell, allPairs, observed), own);
            Contrast.addCongruent(maps.get(cell), own, information);
        }
        return information;
    }

    @Override
    public List<Contrast> jacobian(int cell) {
        return model.jacobian(x, rows.get(cell));
    }

    @Override
    public double noise() {
        return surface.noise();
    }
}
