/** The linear mixed model behind the conventional estimators: y = Xβ + u + e, where the covariance of e is known. */
@NullMarked
package org.cmalang.stdlib.mixed.internal;

import org.jspecify.annotations.NullMarked;
