package org.cmalang.interpreter.node;

import com.oracle.truffle.api.dsl.TypeSystem;

/** The values that nodes pass on without boxing. */
@TypeSystem({double.class, boolean.class})
public abstract class ValueTypes {}
