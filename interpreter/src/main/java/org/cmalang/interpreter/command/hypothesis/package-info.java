/** The commands that test hypotheses, and that sample and measure the matrices which satisfy one. */
@NullMarked
package org.cmalang.interpreter.command.hypothesis;

import org.jspecify.annotations.NullMarked;
