/** The interactive shell, on JLine: line editing, completion, highlighting, and saving a session as a script. */
@NullMarked
package org.cmalang.repl.shell;

import org.jspecify.annotations.NullMarked;
