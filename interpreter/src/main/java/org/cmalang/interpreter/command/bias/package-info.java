/** Publication bias: its tests and adjusted estimates, and the cumulative analysis. */
@NullMarked
package org.cmalang.interpreter.command.bias;

import org.jspecify.annotations.NullMarked;
