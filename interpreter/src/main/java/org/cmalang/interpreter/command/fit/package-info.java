/** What all commands share that make a fit or take one: its options, its fields and tables, and the checks of its assumptions. */
@NullMarked
package org.cmalang.interpreter.command.fit;

import org.jspecify.annotations.NullMarked;
