/**
 * Completion, help at the cursor, definitions and outlines, for the shell, the language server and the notebook kernel
 * alike. They work on the lexer's tokens, because the text may not parse yet. Start at {@code Assistant}.
 */
@NullMarked
package org.cmalang.interpreter.editing;

import org.jspecify.annotations.NullMarked;
