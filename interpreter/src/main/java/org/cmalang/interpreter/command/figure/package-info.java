/** The commands {@code spline}, {@code plot} and {@code report}. */
@NullMarked
package org.cmalang.interpreter.command.figure;

import org.jspecify.annotations.NullMarked;
