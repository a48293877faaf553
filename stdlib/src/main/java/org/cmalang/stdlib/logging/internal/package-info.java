/** Keeps the libraries that write and read files from printing. */
@NullMarked
package org.cmalang.stdlib.logging.internal;

import org.jspecify.annotations.NullMarked;
