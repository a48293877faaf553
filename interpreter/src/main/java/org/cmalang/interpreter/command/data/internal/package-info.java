/** The commands that enter, list and choose studies. */
@NullMarked
package org.cmalang.interpreter.command.data.internal;

import org.jspecify.annotations.NullMarked;
