/** Likelihoods for studies whose true correlations differ: the terms, and the search for the variance between studies. */
@NullMarked
package org.cmalang.stdlib.randomeffects.internal;

import org.jspecify.annotations.NullMarked;
