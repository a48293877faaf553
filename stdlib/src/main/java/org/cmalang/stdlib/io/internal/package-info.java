/** Reading and writing of files, shared by everything that touches one. Not part of the public API. */
@NullMarked
package org.cmalang.stdlib.io.internal;

import org.jspecify.annotations.NullMarked;
