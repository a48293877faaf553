/** What figures are drawn on: SVG that knows its own bounds, its rendering to PNG, and dots for a terminal. */
@NullMarked
package org.cmalang.stdlib.figure.canvas.internal;

import org.jspecify.annotations.NullMarked;
