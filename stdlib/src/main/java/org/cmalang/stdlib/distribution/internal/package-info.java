/** Reference distributions and seeded random draws. */
@NullMarked
package org.cmalang.stdlib.distribution.internal;

import org.jspecify.annotations.NullMarked;
