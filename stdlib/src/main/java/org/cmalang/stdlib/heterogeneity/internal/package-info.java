/** The influence of single studies on any fit. */
@NullMarked
package org.cmalang.stdlib.heterogeneity.internal;

import org.jspecify.annotations.NullMarked;
