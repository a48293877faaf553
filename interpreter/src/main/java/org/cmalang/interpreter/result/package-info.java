/**
 * What a command yields, as plain data: {@link Fields} for scripts and JSON, {@link Display} blocks for people, and
 * sentences for a report. Nothing here prints; renderers know these shapes and no commands.
 */
@NullMarked
package org.cmalang.interpreter.result;

import org.jspecify.annotations.NullMarked;
