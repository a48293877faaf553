/** The language as the command line and the REPL use it. Other Java programs use a plain polyglot context. */
@NullMarked
package org.cmalang.interpreter.embedding;

import org.jspecify.annotations.NullMarked;
