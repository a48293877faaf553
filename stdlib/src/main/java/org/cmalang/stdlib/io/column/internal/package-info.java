/** The layouts that have a row of headings and a record in each row: long, wide, single and raw. */
@NullMarked
package org.cmalang.stdlib.io.column.internal;

import org.jspecify.annotations.NullMarked;
