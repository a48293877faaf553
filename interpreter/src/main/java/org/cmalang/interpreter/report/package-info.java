/** The HTML report: a session's data, results, methods and script in one file that needs no other. */
@NullMarked
package org.cmalang.interpreter.report;

import org.jspecify.annotations.NullMarked;
