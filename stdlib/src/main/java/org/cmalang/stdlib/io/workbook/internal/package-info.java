/** From xlsx, xls, ods and sav files to grids of cells. Knows no layout. */
@NullMarked
package org.cmalang.stdlib.io.workbook.internal;

import org.jspecify.annotations.NullMarked;
