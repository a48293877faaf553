/** The functions and hypotheses that every script starts with. */
@NullMarked
package org.cmalang.interpreter.builtin;

import org.jspecify.annotations.NullMarked;
