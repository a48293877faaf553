/** Interpolated log-likelihood curves, for splines and figures. */
@NullMarked
package org.cmalang.stdlib.spline.internal;

import org.jspecify.annotations.NullMarked;
