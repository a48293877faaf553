/** What the caller of a load asks for. */
@NullMarked
package org.cmalang.stdlib.io.settings.internal;

import org.jspecify.annotations.NullMarked;
