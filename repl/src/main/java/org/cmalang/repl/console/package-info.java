/** The process's standard streams: their encoding, colour and width, failures to write, and the progress bar. */
@NullMarked
package org.cmalang.repl.console;

import org.jspecify.annotations.NullMarked;
