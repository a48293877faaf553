/** The list of all commands. */
@NullMarked
package org.cmalang.interpreter.command.catalog.internal;

import org.jspecify.annotations.NullMarked;
