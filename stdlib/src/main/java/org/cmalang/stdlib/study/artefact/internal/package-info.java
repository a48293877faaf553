/** The kinds of artefact and their ranges, which studies and file readers both check. */
@NullMarked
package org.cmalang.stdlib.study.artefact.internal;

import org.jspecify.annotations.NullMarked;
