/** Nodes that make, call and leave functions. */
@NullMarked
package org.cmalang.interpreter.node.function.internal;

import org.jspecify.annotations.NullMarked;
