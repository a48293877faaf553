/** Help and the reference page, both written from the declarations of the commands. */
@NullMarked
package org.cmalang.interpreter.command.help;

import org.jspecify.annotations.NullMarked;
