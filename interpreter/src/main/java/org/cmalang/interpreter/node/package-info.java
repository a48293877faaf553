/** What all Truffle nodes of the language share. The packages below hold the nodes themselves, by topic. */
@NullMarked
package org.cmalang.interpreter.node;

import org.jspecify.annotations.NullMarked;
