package org.cmalang.stdlib.sem.internal;

import java.util.List;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;
import org.cmalang.stdlib.structure.internal.Structure;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/** The correlations that a path or factor model implies, and its other quantities as functions of its free parameters. */
public final class PathStructure implements Structure {
    private final ParameterTable table;
    private final List<Pairs.Pair> pairs;

    public PathStructure(ParameterTable table) {
        this.table = table;
        pairs = Pairs.all(table.variables().observed());
    }

    public ParameterTable table() {
        return table;
    }

    PathMatrices at(double[] parameters) {
        return new PathMatrices(table, parameters);
    }

    @Override
    public int dimension() {
        return table.free();
    }

    @Override
    public double[] correlations(double[] parameters) {
        return at(parameters).correlations(pairs);
    }

    @Override
    public List<Contrast> jacobian(double[] parameters) {
        return at(parameters).jacobian(pairs);
    }

    @Override
    public double[] slope(double[] parameters, double[] weights) {
        return at(parameters).slope(pairs, weights);
    }

    /** One row of the table. */
    SmoothFunction function(Parameter row) {
        if (row.kind() == Parameter.Kind.DEFINED) {
            return new DefinedParameter(this, row.name());
        }
        return row.isFixed()
                ? SmoothFunction.of(x -> row.value(), x -> new double[x.length])
                : Contrast.of(row.free(), 1).function();
    }

    SmoothFunction residualVariance(int variable) {
        return SmoothFunction.of(x -> at(x).residualVariance(variable), x -> at(x).residualVarianceGradient(variable));
    }
}
