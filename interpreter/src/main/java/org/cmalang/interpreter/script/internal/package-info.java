/** Scripts, places in them, and what the interpreter tells its host about them. */
@NullMarked
package org.cmalang.interpreter.script.internal;

import org.jspecify.annotations.NullMarked;
