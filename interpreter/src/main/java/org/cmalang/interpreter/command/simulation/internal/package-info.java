/** The command that compares estimators on simulated studies. */
@NullMarked
package org.cmalang.interpreter.command.simulation.internal;

import org.jspecify.annotations.NullMarked;
