/** Maximisation of a smooth function under linear constraints, by quasi-Newton steps from a quadratic program. */
@NullMarked
package org.cmalang.stdlib.optimise.internal;

import org.jspecify.annotations.NullMarked;
