/** The node that runs a command, and those for conditions on the attributes of studies. */
@NullMarked
package org.cmalang.interpreter.node.command;

import org.jspecify.annotations.NullMarked;
