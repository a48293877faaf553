/** The combined log-likelihood with its derivatives, and the searches for its maximum. Instances serve one thread. */
@NullMarked
package org.cmalang.stdlib.fit.internal;

import org.jspecify.annotations.NullMarked;
