/** What moderators and subgroups share. Not part of the promised API. */
@NullMarked
package org.cmalang.stdlib.pooling.internal;

import org.jspecify.annotations.NullMarked;
