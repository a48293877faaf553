/** The metrics in which studies report, and the sources that they share. Not part of the public API. */
@NullMarked
package org.cmalang.stdlib.study.internal;

import org.jspecify.annotations.NullMarked;
