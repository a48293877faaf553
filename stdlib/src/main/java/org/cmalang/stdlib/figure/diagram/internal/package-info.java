/**
 * Path diagrams. The Eclipse Layout Kernel places the variables in layers, and each arrow then takes the simplest route
 * on which nothing overlaps.
 */
@NullMarked
package org.cmalang.stdlib.figure.diagram.internal;

import org.jspecify.annotations.NullMarked;
