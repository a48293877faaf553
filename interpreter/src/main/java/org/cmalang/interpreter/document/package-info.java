/**
 * Documents for people: one model of headings, prose, tables and figures, and a writer for each file format. Exported
 * tables, the report and a notebook's output are all made of these blocks.
 */
@NullMarked
package org.cmalang.interpreter.document;

import org.jspecify.annotations.NullMarked;
