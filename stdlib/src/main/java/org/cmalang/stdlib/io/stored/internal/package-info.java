/** The CSV and JSON in which studies are saved, and which every later version must read. */
@NullMarked
package org.cmalang.stdlib.io.stored.internal;

import org.jspecify.annotations.NullMarked;
