/**
 * The methods of Sakata and Sawae for correlations that are in order: uniform matrices by the Gibbs sampler, the volume
 * that a hypothesis leaves, random search for the maximum, and isotonic regression.
 */
@NullMarked
package org.cmalang.stdlib.order;

import org.jspecify.annotations.NullMarked;
