/** Column names: which column holds what, judged by its heading and its values. */
@NullMarked
package org.cmalang.stdlib.io.heading.internal;

import org.jspecify.annotations.NullMarked;
