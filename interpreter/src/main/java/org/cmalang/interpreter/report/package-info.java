/** The report: a session's results, methods, data, script and warnings as one document. */
@NullMarked
package org.cmalang.interpreter.report;

import org.jspecify.annotations.NullMarked;
