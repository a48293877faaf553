/** The covariance of estimates, from the information or from a sandwich, and the degrees of freedom that go with it. */
@NullMarked
package org.cmalang.stdlib.uncertainty.internal;

import org.jspecify.annotations.NullMarked;
