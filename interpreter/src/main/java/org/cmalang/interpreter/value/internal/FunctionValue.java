package org.cmalang.interpreter.value.internal;

/** A function of the script, or a built-in one. */
public interface FunctionValue {
    String name();
}
