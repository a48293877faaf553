/** {@code cma --session}: one session behind a pipe, which is how the R package runs scripts. */
@NullMarked
package org.cmalang.repl.pipe;

import org.jspecify.annotations.NullMarked;
