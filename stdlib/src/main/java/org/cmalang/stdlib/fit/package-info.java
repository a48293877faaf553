/**
 * The likelihood of a common correlation matrix and its maximum, free or under linear constraints. Start from {@link
 * org.cmalang.stdlib.fit.Likelihood} and {@link org.cmalang.stdlib.fit.Mle}.
 */
@NullMarked
package org.cmalang.stdlib.fit;

import org.jspecify.annotations.NullMarked;
