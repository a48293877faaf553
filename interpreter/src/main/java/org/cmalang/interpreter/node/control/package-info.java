/** Nodes for blocks, branches, loops and the other statements. */
@NullMarked
package org.cmalang.interpreter.node.control;

import org.jspecify.annotations.NullMarked;
