/** Path and factor models: the command {@code sem}, and how its result reads. */
@NullMarked
package org.cmalang.interpreter.command.sem;

import org.jspecify.annotations.NullMarked;
