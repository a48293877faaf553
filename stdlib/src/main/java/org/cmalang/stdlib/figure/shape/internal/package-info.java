/** The shapes of likelihoods in two and three correlations, found along rays from the maximum. */
@NullMarked
package org.cmalang.stdlib.figure.shape.internal;

import org.jspecify.annotations.NullMarked;
