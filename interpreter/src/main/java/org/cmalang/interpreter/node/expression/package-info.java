/** Nodes for literals and operators. Each has a fast case for numbers, and leaves the rest to the value package. */
@NullMarked
package org.cmalang.interpreter.node.expression;

import org.jspecify.annotations.NullMarked;
