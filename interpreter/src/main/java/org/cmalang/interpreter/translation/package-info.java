/**
 * From syntax trees to Truffle nodes. The same pass is the check: it resolves every name, binds every option, tries
 * every literal study, and collects what is wrong without running anything. {@link Evaluator} is the way in.
 */
@NullMarked
package org.cmalang.interpreter.translation;

import org.jspecify.annotations.NullMarked;
