/** {@code cma lsp}: the language server, which translates between lsp4j and the interpreter's check and assistant. */
@NullMarked
package org.cmalang.repl.lsp;

import org.jspecify.annotations.NullMarked;
