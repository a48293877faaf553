package org.cmalang.stdlib.heterogeneity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.StudySet;

/** An estimate repeated without each study in turn. */
public record LeaveOneOut(Estimate all, List<Omission> omissions, List<String> warnings) {
    /** A study is influential if leaving it out moves a correlation by more than this many standard errors. */
    public static final double INFLUENTIAL_SHIFT = 1;

    /** The cost grows with the square of the number of studies. */
    private static final int MAX_STUDIES = 5000;

    /**
     * The estimate without one study; all NaN if it could not be made.
     *
     * @param shift the largest change in a correlation, signed, in standard errors of the estimate from all studies
     * @param pair where that change is, in pair order
     */
    public record Omission(String study, Estimate estimate, double shift, int pair) {
        public boolean isInfluential() {
            return Math.abs(shift) > INFLUENTIAL_SHIFT;
        }
    }

    public LeaveOneOut {
        omissions = List.copyOf(omissions);
        warnings = List.copyOf(warnings);
    }

    /** Refits on all threads. A refit that fails gives a row of NaN and a warning with its cause. */
    public static LeaveOneOut of(StudySet studies, Function<StudySet, Estimate> estimator) {
        requireSize(studies.size());
        return of(studies, estimator.apply(studies), k -> estimator.apply(studies.keepStudies(other -> other != k)));
    }

    /** The same from the estimate of all the studies, and a function that gives the one without study k. */
    @Internal
    public static LeaveOneOut of(StudySet studies, Estimate all, IntFunction<Estimate> without) {
        requireSize(studies.size());
        if (Arrays.stream(all.se().toArray()).allMatch(Double::isNaN)) {
            throw new AnalysisException(
                    "the estimate from all the studies has no standard errors to measure a study's influence by",
                    "Run the estimator alone to see why, or use " + Setting.ESTIMATOR.with("fisher") + ".");
        }
        Vector unknown = all.rho().map(rho -> Double.NaN);
        Omission[] omissions = new Omission[studies.size()];
        String[] troubles = new String[studies.size()];
        Execution.forEach("leaving out studies", studies.size(), k -> {
            String name = studies.study(k).name();
            try {
                omissions[k] = compare(name, without.apply(k), all);
                if (reported(omissions[k].estimate()) < reported(all)) {
                    troubles[k] = "study " + name + " alone reports some correlations, which are NA without it";
                }
            } catch (AnalysisException e) {
                omissions[k] = new Omission(name, new Estimate(unknown, unknown, unknown), Double.NaN, 0);
                troubles[k] = "the row of study " + name + " is NA: without it, " + e.problem();
            }
        });
        List<String> warnings = new ArrayList<>(studies.coverage().warnings());
        Arrays.stream(troubles).filter(Objects::nonNull).forEach(warnings::add);
        if (Arrays.stream(omissions).allMatch(omission -> Double.isNaN(omission.shift()))) {
            throw new AnalysisException(
                    "no study can be left out; " + troubles[0], "Add studies, or use a common effect.");
        }
        return new LeaveOneOut(all, List.of(omissions), warnings);
    }

    /** Refuses too few studies or too many, before anything is fitted. */
    @Internal
    public static void requireSize(int studies) {
        if (studies < 2) {
            throw new AnalysisException(
                    "leaving out the only study leaves nothing to pool",
                    "Add studies, or choose more with " + Setting.STUDY_SELECTION + ".");
        }
        if (studies > MAX_STUDIES) {
            throw new AnalysisException(
                    "a leave-one-out analysis takes up to " + MAX_STUDIES + " studies, not " + studies,
                    "Choose fewer with " + Setting.STUDY_SELECTION + ".");
        }
    }

    private static long reported(Estimate estimate) {
        return Arrays.stream(estimate.rho().toArray()).filter(Double::isFinite).count();
    }

    private static Omission compare(String study, Estimate without, Estimate all) {
        double largest = 0;
        int where = 0;
        for (int pair = 0; pair < all.rho().size(); pair++) {
            double shift =
                    (without.rho().get(pair) - all.rho().get(pair)) / all.se().get(pair);
            if (Math.abs(shift) > Math.abs(largest)) {
                largest = shift;
                where = pair;
            }
        }
        return new Omission(study, without, largest, where);
    }
}
