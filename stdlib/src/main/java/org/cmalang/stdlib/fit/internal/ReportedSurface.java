package org.cmalang.stdlib.fit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.linear.internal.Completion;
import org.cmalang.stdlib.linear.internal.Dense;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.optimise.internal.Ascent;
import org.cmalang.stdlib.optimise.internal.LogDeterminant;
import org.cmalang.stdlib.optimise.internal.Objective;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.uncertainty.internal.Contrast;

/**
 * The log-likelihood as a function of the correlations that some study reports, on the positive definite set.
 *
 * <p>The other cells are never estimated. They matter only to a study that has both their variables, and then only to
 * its sampling covariance. They are put where log |P| - tr(AP) is largest: with A = 0, at no partial correlation.
 */
public final class ReportedSurface implements StudyObjective {
    /** In the smallest eigenvalue. */
    private static final double NEAR_EDGE = 1e-3;

    private final Surface surface;
    private final int p;
    private final int[] reported;
    private final int[] unreported;
    private final List<Pairs.Pair> reportedCells = new ArrayList<>();
    private final List<Pairs.Pair> unreportedCells = new ArrayList<>();
    private final boolean usesUnreported;
    private final boolean hasWholeStudy;
    private final Cholesky cholesky;
    private double[][] matrix;
    private double[][] anchor;
    private double barrier;

    public ReportedSurface(StudySet studies, SamplingModel model) {
        surface = new Surface(studies, model);
        p = studies.variableCount();
        Coverage coverage = studies.coverage();
        reported = coverage.reportedPairs();
        unreported = new int[Pairs.count(p) - reported.length];
        List<Pairs.Pair> pairs = Pairs.all(p);
        for (int pair = 0; pair < pairs.size(); pair++) {
            if (coverage.studies(pair) > 0) {
                reportedCells.add(pairs.get(pair));
            } else {
                unreported[unreportedCells.size()] = pair;
                unreportedCells.add(pairs.get(pair));
            }
        }
        usesUnreported = unreported.length > 0
                && IntStream.range(0, studies.size()).anyMatch(k -> spansUnreported(studies.positions(k), coverage));
        hasWholeStudy = !model.attenuated() && hasWholeStudy(studies);
        cholesky = new Cholesky(p);
        matrix = Dense.identity(p);
        anchor = new double[p][p];
    }

    private static boolean hasWholeStudy(StudySet studies) {
        for (Study study : studies.studies()) {
            if (study.size() == studies.variableCount() && study.r().isComplete()) {
                return true;
            }
        }
        return false;
    }

    private boolean spansUnreported(int[] at, Coverage coverage) {
        return Pairs.all(at.length).stream()
                .anyMatch(pair -> coverage.studies(Pairs.index(at[pair.first()], at[pair.second()], p)) == 0);
    }

    @Override
    public Surface surface() {
        return surface;
    }

    public int dimension() {
        return reported.length;
    }

    @Override
    public boolean hasRoughCurvature() {
        return usesUnreported || surface.hasRoughInformation();
    }

    /** Whether a matrix with a row for every cell, reported or not, is small enough to hold. */
    boolean allCellsFit() {
        return Pairs.count(p) <= Maximiser.MAX_CORRELATIONS;
    }

    /** Whether the curvature is small enough to hold. */
    public boolean hasCurvature() {
        return allCellsFit() || (!usesUnreported && reported.length <= Maximiser.MAX_CORRELATIONS);
    }

    /** Whether any study's density depends on a cell that none reports. */
    boolean usesUnreported() {
        return usesUnreported;
    }

    /** Makes the unreported cells keep the partial covariances that they have in this matrix. */
    public void anchorAt(double[][] population) {
        anchor = Cholesky.of(population).orElseThrow().inverse();
    }

    /** Adds this multiple of log |P|, which holds a search off the edge of the positive definite set. */
    void setBarrier(double weight) {
        barrier = weight;
    }

    /** The whole matrix at the last point. */
    public double[][] matrix() {
        return Dense.copy(matrix);
    }

    /** The reported elements of a vector in pair order. */
    public double[] reduce(double[] all) {
        double[] x = new double[reported.length];
        for (int k = 0; k < x.length; k++) {
            x[k] = all[reported[k]];
        }
        return x;
    }

    /** The inverse of {@link #reduce}, with NaN for the unreported pairs. */
    public double[] expand(double[] x) {
        double[] all = new double[Pairs.count(p)];
        Arrays.fill(all, Double.NaN);
        for (int k = 0; k < x.length; k++) {
            all[reported[k]] = x[k];
        }
        return all;
    }

    /** The same for both sides of a square matrix. */
    public double[][] expand(double[][] square) {
        if (unreported.length == 0) {
            return square;
        }
        double[] unknown = new double[Pairs.count(p)];
        Arrays.fill(unknown, Double.NaN);
        double[][] all = new double[unknown.length][];
        Arrays.fill(all, unknown);
        for (int k = 0; k < reported.length; k++) {
            all[reported[k]] = expand(square[k]);
        }
        return all;
    }

    @Override
    public double value(double[] x) {
        if (!moveTo(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        return surface.value(matrix) + (barrier == 0 ? 0 : barrier * cholesky.logDeterminant());
    }

    /** Whether some positive definite matrix has these correlations. It costs far less than a value. */
    public boolean moveTo(double[] x) {
        LogDeterminant.write(x, reportedCells, matrix);
        if (!cholesky.factor(matrix)) {
            Optional<double[][]> completed = unreported.length == 0 || !(Dense.maxAbs(x) < 1)
                    ? Optional.empty()
                    : Completion.of(CorrelationMatrix.of(expand(x)).toArray());
            if (completed.isEmpty()) {
                return false;
            }
            matrix = completed.get();
        } else if (!fillingMatters()) {
            return true;
        }
        if (fillingMatters()) {
            Objective volume = new LogDeterminant(matrix, unreportedCells, anchor);
            double[] best = new Ascent(volume, List.of(), LogDeterminant.read(matrix, unreportedCells))
                    .climb(1e-22)
                    .point();
            LogDeterminant.write(best, unreportedCells, matrix);
        }
        return cholesky.factor(matrix);
    }

    /** One study that reports everything keeps the maximum inside, since its likelihood vanishes at the edge. */
    boolean mayBeAtEdge(double[] x) {
        if (hasWholeStudy || !allCellsFit() || !moveTo(x)) {
            return false;
        }
        double[][] shifted = matrix();
        for (int i = 0; i < p; i++) {
            shifted[i][i] -= NEAR_EDGE;
        }
        return Cholesky.of(shifted).isEmpty();
    }

    private boolean fillingMatters() {
        return usesUnreported || (barrier > 0 && unreported.length > 0);
    }

    @Override
    public double[] gradient() {
        double[] all = surface.gradient(0);
        if (barrier > 0) {
            Dense.addMultiple(2 * barrier, LogDeterminant.read(cholesky.inverse(), Pairs.all(p)), all);
        }
        return fillingMatters() ? Dense.multiply(tangents(), all) : reduce(all);
    }

    @Override
    public double[][] curvature() {
        return information(true);
    }

    @Override
    public double[][] metric() {
        return information(false);
    }

    private double[][] information(boolean observed) {
        int[] cells = fillingMatters() ? IntStream.range(0, Pairs.count(p)).toArray() : reported;
        double[][] information = surface.information(0, cells, observed);
        if (barrier > 0) {
            Dense.addMultiple(
                    barrier, LogDeterminant.curvature(cholesky.inverse(), Pairs.all(p), Pairs.all(p)), information);
        }
        return fillingMatters() ? Dense.congruent(tangents(), information) : information;
    }

    @Override
    public List<Contrast> jacobian(int cell) {
        if (fillingMatters()) {
            return Stream.of(Dense.transpose(tangents())).map(Contrast::of).toList();
        }
        List<Contrast> rows = new ArrayList<>(Collections.nCopies(Pairs.count(p), Contrast.ZERO));
        for (int k = 0; k < reported.length; k++) {
            rows.set(reported[k], Contrast.of(k, 1));
        }
        return rows;
    }

    /** Row k is how all cells move with reported cell k, when the unreported ones stay at their best. */
    private double[][] tangents() {
        double[][] w = cholesky.inverse();
        Optional<Cholesky> stiffness = Cholesky.of(LogDeterminant.curvature(w, unreportedCells, unreportedCells));
        double[][] pull = LogDeterminant.curvature(w, reportedCells, unreportedCells);
        double[][] tangents = new double[reported.length][Pairs.count(p)];
        for (int k = 0; k < reported.length; k++) {
            tangents[k][reported[k]] = 1;
            double[] response = stiffness.isPresent() ? stiffness.get().solve(pull[k]) : new double[unreported.length];
            for (int u = 0; u < unreported.length; u++) {
                tangents[k][unreported[u]] = -response[u];
            }
        }
        return tangents;
    }

    @Override
    public double noise() {
        return surface.noise() + 1e-7 * barrier;
    }
}
