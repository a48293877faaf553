/** Linear restrictions on the correlations of a matrix, in the numerical form that the fits take. */
@NullMarked
package org.cmalang.stdlib.constraint;

import org.jspecify.annotations.NullMarked;
