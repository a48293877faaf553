/** Numbers and names as they are written in messages, the same in every locale. */
@NullMarked
package org.cmalang.stdlib.text.internal;

import org.jspecify.annotations.NullMarked;
