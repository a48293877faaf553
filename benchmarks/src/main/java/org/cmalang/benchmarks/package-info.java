/** Speed as ratios from one run: JMH for warm kernels, and whole processes side by side. */
@NullMarked
package org.cmalang.benchmarks;

import org.jspecify.annotations.NullMarked;
