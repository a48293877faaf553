/**
 * Dense kernels on plain arrays for the inner loops. Unlike Commons Math's they reuse their storage and report a
 * matrix that is not positive definite without an exception.
 */
@NullMarked
package org.cmalang.stdlib.linear.internal;

import org.jspecify.annotations.NullMarked;
