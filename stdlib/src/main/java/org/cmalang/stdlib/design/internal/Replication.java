package org.cmalang.stdlib.design.internal;

import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.study.Coverage;
import org.cmalang.stdlib.study.StudySet;

/** Whether any correlation is reported twice, without which studies cannot be seen to differ. */
public final class Replication {
    private Replication() {}

    public static boolean exists(StudySet set) {
        Coverage coverage = set.coverage();
        return coverage.reportedCorrelations() > coverage.reportedPairs().length;
    }

    public static void require(StudySet set, String purpose) {
        if (!exists(set)) {
            throw new AnalysisException(
                    purpose + " needs at least two studies of the same correlation, and "
                            + (set.size() == 1
                                    ? "there is only study " + set.study(0).name()
                                    : "no two of these share one"),
                    "Add studies, or choose more with " + Setting.STUDY_SELECTION + ".");
        }
    }
}
