/** The commands that pool by the conventional estimators, and that model how studies differ. */
@NullMarked
package org.cmalang.interpreter.command.pooling;

import org.jspecify.annotations.NullMarked;
