/** How far the likelihood reaches around its maximum: profiles and intervals of single correlations, and joint regions. */
@NullMarked
package org.cmalang.stdlib.region;

import org.jspecify.annotations.NullMarked;
