/** The {@code cma} command: reads the command line, then runs a script, checks one, or opens the shell. */
@NullMarked
package org.cmalang.repl;

import org.jspecify.annotations.NullMarked;
