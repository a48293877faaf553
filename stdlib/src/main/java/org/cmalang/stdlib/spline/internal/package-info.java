/**
 * Approximations of a likelihood: the least-squares cubic B-spline of Song (2011), section 3.3, and the
 * interpolated curves that it and the figures are made from.
 */
@NullMarked
package org.cmalang.stdlib.spline.internal;

import org.jspecify.annotations.NullMarked;
