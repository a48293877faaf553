/** The geometry of linear constraints that fits, tests and samplers share. */
@NullMarked
package org.cmalang.stdlib.constraint.internal;

import org.jspecify.annotations.NullMarked;
