/** {@code cma kernel}: the Jupyter kernel. It is the only code that listens on a network, and scripts cannot reach it. */
@NullMarked
package org.cmalang.repl.jupyter;

import org.jspecify.annotations.NullMarked;
