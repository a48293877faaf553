/** Nodes for blocks, branches, loops and the other statements. */
@NullMarked
package org.cmalang.interpreter.node.control.internal;

import org.jspecify.annotations.NullMarked;
