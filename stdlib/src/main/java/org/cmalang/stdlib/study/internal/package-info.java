/** Studies from matrices as scripts write them. */
@NullMarked
package org.cmalang.stdlib.study.internal;

import org.jspecify.annotations.NullMarked;
