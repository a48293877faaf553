/**
 * Combined Bayesian estimates for groups of exchangeable variables, which share one variance and one correlation:
 * Viana, "Combined Bayesian estimates for the equicorrelation coefficient". Equation numbers are his.
 */
@NullMarked
package org.cmalang.stdlib.equicorrelation;

import org.jspecify.annotations.NullMarked;
