/**
 * Studies from files, and back. Start at {@link org.cmalang.stdlib.io.StudyFile}.
 *
 * <p>The packages below do the work. A file becomes a grid of cells ({@code sheet}, {@code workbook}). {@code load}
 * finds its layout from the column names ({@code heading}). That layout's reader ({@code column}, {@code table},
 * {@code stored}) then fills in the studies, or lists every fault with its place ({@code builder}).
 */
@NullMarked
package org.cmalang.stdlib.io;

import org.jspecify.annotations.NullMarked;
