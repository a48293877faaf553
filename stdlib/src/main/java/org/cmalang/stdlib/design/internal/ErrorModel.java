package org.cmalang.stdlib.design.internal;

import java.util.Optional;
import org.cmalang.stdlib.study.StudySet;

/**
 * How the standard errors of a fit are found.
 *
 * @param robust whether by a sandwich, or from the model's information
 * @param cluster the attribute that studies from one source share
 */
public record ErrorModel(boolean robust, Optional<String> cluster) {
    public static final ErrorModel INFORMATION = new ErrorModel(false, Optional.empty());

    /** For each study, the number of its cluster. */
    public int[] clusters(StudySet studies) {
        return Groups.clusters(studies, cluster);
    }
}
