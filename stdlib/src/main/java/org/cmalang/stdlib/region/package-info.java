/** Profile likelihoods and intervals of single correlations, and joint regions, around a common-effect maximum. */
@NullMarked
package org.cmalang.stdlib.region;

import org.jspecify.annotations.NullMarked;
