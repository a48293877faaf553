/** The functions and hypotheses that every script starts with. */
@NullMarked
package org.cmalang.interpreter.builtin.internal;

import org.jspecify.annotations.NullMarked;
