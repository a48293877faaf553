/** What the attributes of studies make of a model: predictors, groups and clusters. */
@NullMarked
package org.cmalang.stdlib.design.internal;

import org.jspecify.annotations.NullMarked;
