/** What figures are drawn on: a canvas that knows its own bounds, its files (SVG, PDF, PNG), and dots for a terminal. */
@NullMarked
package org.cmalang.stdlib.figure.canvas.internal;

import org.jspecify.annotations.NullMarked;
