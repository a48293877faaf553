/**
 * The values of the language and the operations on them, in plain Java. A value is a {@code Double} (NaN is NA), a
 * {@code Boolean}, a {@code String}, a {@code Vector}, a {@code Matrix}, a {@code Field.Correlations}, a {@link
 * ValueList}, a record ({@code Result} or {@code Fields}), a {@link FunctionValue}, a {@code ModelSyntax}, or a {@code
 * Hypothesis} or one of its {@code Term}s. All are immutable.
 */
@NullMarked
package org.cmalang.interpreter.value;

import org.jspecify.annotations.NullMarked;
