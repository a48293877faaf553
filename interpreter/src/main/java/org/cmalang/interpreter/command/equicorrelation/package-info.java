/** The command for Viana's estimates from groups of exchangeable variables. */
@NullMarked
package org.cmalang.interpreter.command.equicorrelation;

import org.jspecify.annotations.NullMarked;
