/** The commands that evaluate, maximise and explore the likelihood of a common correlation matrix. */
@NullMarked
package org.cmalang.interpreter.command.likelihood;

import org.jspecify.annotations.NullMarked;
