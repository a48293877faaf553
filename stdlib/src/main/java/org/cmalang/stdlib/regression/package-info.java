/** The linear model that a pooled correlation matrix implies. */
@NullMarked
package org.cmalang.stdlib.regression;

import org.jspecify.annotations.NullMarked;
