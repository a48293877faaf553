package org.cmalang.stdlib.density.internal;

import java.util.Optional;
import java.util.function.Function;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.density.Integration;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** A model of how the correlations that studies report scatter around their population matrices. It is immutable. */
@FunctionalInterface
public interface TermFamily {
    /** Sampling error alone: by the exact density, or without an integration by the normal likelihood. */
    TermFamily COMMON = (studies, integration) -> each(
            studies,
            study -> integration.isPresent() ? StudyTerm.exact(study, integration.get()) : StudyTerm.normal(study));

    /** The exact density by {@link StudyTerm#quick}, for work that needs many fits. */
    TermFamily QUICK =
            (studies, integration) -> each(studies, study -> StudyTerm.quick(study, integration.orElseThrow()));

    StudyTerms terms(StudySet studies, Optional<Integration> integration);

    private static StudyTerms each(StudySet studies, Function<Study, StudyTerm> term) {
        StudyTerm[] terms = new StudyTerm[studies.size()];
        for (int k = 0; k < terms.length; k++) {
            Execution.checkpoint();
            terms[k] = term.apply(studies.study(k));
        }
        return k -> terms[k];
    }
}
