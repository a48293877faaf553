/** From text to a grid of cells, and from a cell to a number. Knows no layout. */
@NullMarked
package org.cmalang.stdlib.io.sheet.internal;

import org.jspecify.annotations.NullMarked;
