/**
 * The conventional estimators, which are weighted means of the reported correlations: a correlation at a time or by
 * generalised least squares, with common or random effects. Start at {@link org.cmalang.stdlib.pooling.Pooling}.
 */
@NullMarked
package org.cmalang.stdlib.pooling;

import org.jspecify.annotations.NullMarked;
