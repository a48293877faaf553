/** Turns results and diagnostics into text for a terminal, or into JSON. Renderers know shapes, not commands. */
@NullMarked
package org.cmalang.interpreter.render;

import org.jspecify.annotations.NullMarked;
