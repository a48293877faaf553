/**
 * Hypotheses about correlations, and their tests. A {@link org.cmalang.stdlib.hypothesis.Hypothesis} is written before
 * any data are chosen, and becomes linear constraints once it meets a list of variables.
 */
@NullMarked
package org.cmalang.stdlib.hypothesis;

import org.jspecify.annotations.NullMarked;
