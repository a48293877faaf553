package org.cmalang.stdlib.density.internal;

import java.util.Optional;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** A model of how the correlations that studies report scatter around their population matrices. It is immutable. */
@FunctionalInterface
public interface TermFamily {
    /** Sampling error alone: by the exact density, or without an integration by the normal likelihood. */
    TermFamily COMMON = (studies, integration) -> {
        StudyTerm[] terms = new StudyTerm[studies.size()];
        for (int k = 0; k < terms.length; k++) {
            Execution.checkpoint();
            Study study = studies.study(k);
            terms[k] = integration.isPresent() ? StudyTerm.exact(study, integration.get()) : StudyTerm.normal(study);
        }
        return k -> terms[k];
    };

    StudyTerms terms(StudySet studies, Optional<Integration> integration);
}
