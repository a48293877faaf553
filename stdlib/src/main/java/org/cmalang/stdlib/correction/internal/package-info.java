/** Unreliability and range restriction: by what factor they lower each correlation of each study. */
@NullMarked
package org.cmalang.stdlib.correction.internal;

import org.jspecify.annotations.NullMarked;
