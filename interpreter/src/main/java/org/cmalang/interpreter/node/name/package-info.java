/** Nodes that read and write names. Locals live in frame slots; globals and captured locals live in a {@code Slot}. */
@NullMarked
package org.cmalang.interpreter.node.name;

import org.jspecify.annotations.NullMarked;
