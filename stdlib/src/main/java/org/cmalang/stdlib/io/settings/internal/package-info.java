/** What the caller of a load asks for, and how messages name those settings. */
@NullMarked
package org.cmalang.stdlib.io.settings.internal;

import org.jspecify.annotations.NullMarked;
