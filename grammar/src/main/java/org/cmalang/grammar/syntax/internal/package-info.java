/** The immutable syntax tree of a script. */
@NullMarked
package org.cmalang.grammar.syntax.internal;

import org.jspecify.annotations.NullMarked;
