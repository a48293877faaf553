/** The Truffle language, and the objects by which a polyglot host sees its values. */
@NullMarked
package org.cmalang.interpreter.language;

import org.jspecify.annotations.NullMarked;
