package org.cmalang.interpreter.command;

import java.util.Optional;
import org.cmalang.stdlib.study.Sample;

/** A condition on the attributes of a study, such as {@code year > 1990}. */
@FunctionalInterface
public interface Condition {
    /** Whether it holds for the study; empty where an attribute that the study lacks leaves that open. */
    Optional<Boolean> holdsFor(Sample study);
}
