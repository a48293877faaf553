/** Scripts, places in them, and what the interpreter tells its host about them. */
@NullMarked
package org.cmalang.interpreter.script;

import org.jspecify.annotations.NullMarked;
