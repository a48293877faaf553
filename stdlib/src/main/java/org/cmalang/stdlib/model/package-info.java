/** What all models and their fits have in common. Every analysis of a fit starts from {@link org.cmalang.stdlib.model.FittedModel}. */
@NullMarked
package org.cmalang.stdlib.model;

import org.jspecify.annotations.NullMarked;
