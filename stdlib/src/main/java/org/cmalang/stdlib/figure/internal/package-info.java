/**
 * Pictures of likelihoods and studies. Each kind of plot is a class that yields a {@link org.cmalang.stdlib.figure.internal.Figure}.
 * Correlations are named by their index in pair order, and an empty list of them stands for the plot's default.
 */
@NullMarked
package org.cmalang.stdlib.figure.internal;

import org.jspecify.annotations.NullMarked;
