/** Simulation studies that compare estimators. Start from {@link org.cmalang.stdlib.simulation.Simulation}. */
@NullMarked
package org.cmalang.stdlib.simulation;

import org.jspecify.annotations.NullMarked;
