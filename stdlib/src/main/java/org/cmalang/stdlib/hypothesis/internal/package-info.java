/** The distribution of a test statistic under equalities and inequalities, for likelihood ratios and Wald's statistics alike. */
@NullMarked
package org.cmalang.stdlib.hypothesis.internal;

import org.jspecify.annotations.NullMarked;
