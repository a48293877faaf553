/**
 * Studies from files, and back. {@link org.cmalang.stdlib.io.StudyFile} is the way in.
 *
 * <p>A file becomes a sheet of cells; {@code Recognition} finds its layout; that layout's reader fills a {@code Draft}
 * for each study; and {@code Intake} collects the studies, or every fault with its place.
 */
@NullMarked
package org.cmalang.stdlib.io;

import org.jspecify.annotations.NullMarked;
