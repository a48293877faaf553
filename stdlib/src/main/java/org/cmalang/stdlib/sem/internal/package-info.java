/** Path and factor models of a correlation matrix. */
@NullMarked
package org.cmalang.stdlib.sem.internal;

import org.jspecify.annotations.NullMarked;
