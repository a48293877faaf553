/** What every layout reads into: studies, faults, notes and warnings. {@code Guess} is the rule for doubtful files. */
@NullMarked
package org.cmalang.stdlib.io.builder.internal;

import org.jspecify.annotations.NullMarked;
