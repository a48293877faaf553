/** Nodes that make, call and leave functions. */
@NullMarked
package org.cmalang.interpreter.node.function;

import org.jspecify.annotations.NullMarked;
