/** The immutable syntax tree of a script. */
@NullMarked
package org.cmalang.grammar.syntax;

import org.jspecify.annotations.NullMarked;
