/** The {@code cma} command: reads the command line, then runs a script, checks one, opens the shell or starts a server. */
@NullMarked
package org.cmalang.repl;

import org.jspecify.annotations.NullMarked;
