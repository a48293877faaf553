/**
 * One study's term of the log-likelihood. With n = N - 1 and B = inverse(P) ∘ R, the density of R needs
 *
 * <pre>K(B) = log ∫ Π u_i^(n-1) exp(-n (u'Bu - p) / 2) du</pre>
 *
 * over the ratios u > 0 of sample to population standard deviations, and its gradient needs M = E[uu']. A {@link
 * org.cmalang.stdlib.density.internal.ScaleIntegral} computes those two, and a {@link
 * org.cmalang.stdlib.density.internal.StudyTerm} makes a log-likelihood of them.
 */
@NullMarked
package org.cmalang.stdlib.density.internal;

import org.jspecify.annotations.NullMarked;
