/** Immutable vectors, matrices and intervals, in which results are given. Indices start at 0, and NaN stands for NA. */
@NullMarked
package org.cmalang.stdlib.matrix;

import org.jspecify.annotations.NullMarked;
