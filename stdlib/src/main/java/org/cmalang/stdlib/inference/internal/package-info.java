/** What can be asked of any fit: intervals, tests, comparisons, groups and influence. */
@NullMarked
package org.cmalang.stdlib.inference.internal;

import org.jspecify.annotations.NullMarked;
