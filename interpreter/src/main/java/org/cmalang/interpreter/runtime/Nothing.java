package org.cmalang.interpreter.runtime;

/** What a function without {@code return} gives. A script can never hold it as a value. */
public enum Nothing {
    NOTHING
}
