/** The exact density of sample correlations under normality, and the choice of how its integral is computed. */
@NullMarked
package org.cmalang.stdlib.density;

import org.jspecify.annotations.NullMarked;
