/** Charts that know no statistics: panels with two axes, rows of intervals, and charts with three axes. */
@NullMarked
package org.cmalang.stdlib.figure.chart.internal;

import org.jspecify.annotations.NullMarked;
