package org.cmalang.stdlib.randomeffects.internal;

import org.cmalang.stdlib.model.Parameters;

/**
 * Estimates of some correlations, with their covariance matrix.
 *
 * @param positions the variables that they involve, in rising order
 * @param pairs their places in pair order
 * @param values on the scale
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Observed(int[] positions, int[] pairs, double[] values, double[][] covariance, Parameters.Scale scale) {}
