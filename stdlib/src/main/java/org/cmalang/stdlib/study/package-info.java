/**
 * What primary studies report, checked when it is made, and sets of studies matched by their variables. Every
 * analysis starts from a {@link org.cmalang.stdlib.study.StudySet}.
 */
@NullMarked
package org.cmalang.stdlib.study;

import org.jspecify.annotations.NullMarked;
