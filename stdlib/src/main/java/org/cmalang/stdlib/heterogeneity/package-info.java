/** When studies differ: the exact random-effects likelihood, subgroups, and the influence of each study. */
@NullMarked
package org.cmalang.stdlib.heterogeneity;

import org.jspecify.annotations.NullMarked;
