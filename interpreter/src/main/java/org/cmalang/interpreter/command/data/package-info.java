/** The commands that enter, list and choose studies. */
@NullMarked
package org.cmalang.interpreter.command.data;

import org.jspecify.annotations.NullMarked;
