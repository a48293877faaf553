package org.cmalang.stdlib.model;

import java.util.Optional;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.study.StudySet;

/** A way to estimate correlations from any set of studies. Only cma's own classes implement it. */
public interface Model {
    FittedModel fit(StudySet studies);

    /** The model in a few words, such as "Fisher's z, random effects". */
    String description();

    /** The same model for studies that do not differ. */
    @Internal
    default Model withCommonEffect() {
        return this;
    }

    /** The attribute whose studies may depend on each other. */
    @Internal
    default Optional<String> clusterAttribute() {
        return Optional.empty();
    }
}
