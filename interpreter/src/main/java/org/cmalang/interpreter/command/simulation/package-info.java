/** The command that compares estimators on simulated studies. */
@NullMarked
package org.cmalang.interpreter.command.simulation;

import org.jspecify.annotations.NullMarked;
