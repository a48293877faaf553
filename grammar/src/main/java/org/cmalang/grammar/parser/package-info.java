/**
 * Text to syntax tree: the lexer, then {@code TokenClassifier}, then the parser with {@code Recovery}, then {@code
 * StatementBuilder} and {@code ExpressionBuilder}. {@link Syntax} is the way in.
 */
@NullMarked
package org.cmalang.grammar.parser;

import org.jspecify.annotations.NullMarked;
