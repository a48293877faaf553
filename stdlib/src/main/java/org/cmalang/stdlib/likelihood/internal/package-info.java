/** The models of {@code mle}: a sampling model, a distribution between studies, moderators and constraints, put together. */
@NullMarked
package org.cmalang.stdlib.likelihood.internal;

import org.jspecify.annotations.NullMarked;
