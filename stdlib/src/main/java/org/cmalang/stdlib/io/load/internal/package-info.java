/** The steps of a load, from {@code Loader}: open the file, choose the sheets, find the layout and read it. */
@NullMarked
package org.cmalang.stdlib.io.load.internal;

import org.jspecify.annotations.NullMarked;
