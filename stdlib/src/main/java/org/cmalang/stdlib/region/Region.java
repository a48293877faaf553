package org.cmalang.stdlib.region;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The correlation matrices whose log-likelihood lies within a cutoff of the maximum. Correlations that no study reports
 * are not part of it. Its extents and points are computed when they are asked for.
 */
public final class Region {
    /** How the cutoff is chosen. */
    public enum Kind {
        /** The highest likelihood region of Song (2011): it holds the level's share of the likelihood's integral. */
        MASS,
        /** Half the chi-square quantile. */
        RATIO
    }

    /** A matrix in the region, with its log-likelihood. */
    public record Point(CorrelationMatrix rho, double loglik) {
        /** exp(loglik), or NaN where a double cannot hold it. */
        public double likelihood() {
            return new Likelihood.Value(loglik, 0, List.of()).likelihood();
        }
    }

    /** The standard errors aimed at: of the cutoff for three correlations, and of the volume relative to itself. */
    private static final double CUTOFF_ERROR = 7e-4;

    private static final double VOLUME_ERROR = 2e-3;

    private final Fit fit;
    private final StandardisedLikelihood space;
    private final double level;
    private final long seed;
    private final double cutoff;
    private final double error;
    private final double logVolume;
    private final double volumeError;
    private final boolean reliable;
    private @Nullable Intervals extents;

    private Region(Fit fit, double level, Kind kind, long seed) {
        this.fit = fit;
        this.level = level;
        this.seed = seed;
        space = new StandardisedLikelihood(fit);
        int m = space.dimension;
        double ratioCutoff = Distributions.chiSquareQuantile(level, m) / 2;
        double looser = Math.max(1, m / 3.0);
        PolarIntegral integral = new PolarIntegral(space, level, ratioCutoff, seed);
        double drop;
        double dropError;
        do {
            drop = kind == Kind.MASS ? integral.cutoff(level) : ratioCutoff;
            dropError = kind == Kind.MASS ? integral.cutoffError(level, drop) : 0;
        } while (!(dropError <= looser * CUTOFF_ERROR && integral.relativeVolumeError(drop) <= looser * VOLUME_ERROR)
                && integral.extend());
        cutoff = drop;
        // The cubics and the fine grid add about this much to the sampling error.
        error = kind == Kind.MASS ? Math.hypot(dropError, m == 1 ? 1e-5 : 1e-3) : 0;
        logVolume = integral.logVolume(drop);
        volumeError = Math.hypot(integral.relativeVolumeError(drop), m == 1 ? 1e-6 : 1e-3);
        reliable = integral.effectiveSets() >= Math.min(20, integral.size() / 2.0) && volumeError < 0.3;
    }

    public static Region of(Fit fit, double level, Kind kind) {
        return of(fit, level, kind, 1);
    }

    /** The seed chooses the directions of the lines along which the likelihood is integrated. */
    public static Region of(Fit fit, double level, Kind kind, long seed) {
        Distributions.requireLevel(level);
        if (level < 1e-3 || level > 1 - 1e-9) {
            throw new AnalysisException(
                    "the level of the region is too near 0 or 1", "Choose one from 0.1% to 99.9999999%.");
        }
        return new Region(fit, level, kind, seed);
    }

    public double level() {
        return level;
    }

    /** The drop in log-likelihood from the maximum to the region's edge. */
    public double cutoff() {
        return cutoff;
    }

    /** The standard error of the cutoff. */
    public double error() {
        return error;
    }

    /** The volume in the space of the reported correlations, or NaN where a double cannot hold it. */
    public double volume() {
        return Math.exp(logVolume) >= Double.MIN_NORMAL ? Math.exp(logVolume) : Double.NaN;
    }

    public double logVolume() {
        return logVolume;
    }

    /** The standard error of the volume as a fraction of it. */
    public double volumeError() {
        return volumeError;
    }

    /** How far the region reaches along each correlation. */
    public synchronized Intervals extents() {
        if (extents == null) {
            extents = (space.dimension == 1 ? Profile.of(fit) : Profile.coarse(fit)).limits(cutoff);
        }
        return extents;
    }

    /** The maximum and up to about this many more points: a lattice for up to three correlations, else a random spread. */
    public List<Point> points(int count) {
        return new RegionPoints(fit, space, cutoff).collect(count, this::extents, seed);
    }

    public List<String> warnings() {
        return reliable
                ? List.of()
                : List.of(
                        "the likelihood is too irregular for so many correlations, so the region's volume and a cutoff by mass are rough and their"
                                + " errors may be too small; " + Setting.KIND.with("ratio") + " has an exact cutoff");
    }
}
