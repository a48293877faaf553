/** What every analysis shares: how it refuses bad input, and how it is threaded, watched and stopped. */
@NullMarked
package org.cmalang.stdlib;

import org.jspecify.annotations.NullMarked;
