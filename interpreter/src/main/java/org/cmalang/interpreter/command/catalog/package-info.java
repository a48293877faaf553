/** The list of all commands. */
@NullMarked
package org.cmalang.interpreter.command.catalog;

import org.jspecify.annotations.NullMarked;
