/** Likelihoods whose correlations are functions of other parameters, and the maxima of such likelihoods. */
@NullMarked
package org.cmalang.stdlib.structure.internal;

import org.jspecify.annotations.NullMarked;
