/** Tests for publication bias, and estimates that adjust for it. All work on Fisher's z of one correlation at a time. */
@NullMarked
package org.cmalang.stdlib.bias.internal;

import org.jspecify.annotations.NullMarked;
