/** The state of a running script, and the errors that end it. */
@NullMarked
package org.cmalang.interpreter.runtime;

import org.jspecify.annotations.NullMarked;
