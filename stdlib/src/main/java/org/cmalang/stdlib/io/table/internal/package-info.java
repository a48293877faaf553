/** The layouts that show matrices: labelled tables, and bare matrices. */
@NullMarked
package org.cmalang.stdlib.io.table.internal;

import org.jspecify.annotations.NullMarked;
