/** How single studies change any fit: when each is left out, and as they are added in turn. */
@NullMarked
package org.cmalang.stdlib.heterogeneity.internal;

import org.jspecify.annotations.NullMarked;
