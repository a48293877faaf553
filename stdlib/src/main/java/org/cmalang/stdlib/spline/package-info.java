/** A few numbers in place of a likelihood: the least-squares cubic B-spline of Song (2011), section 3.3. */
@NullMarked
package org.cmalang.stdlib.spline;

import org.jspecify.annotations.NullMarked;
