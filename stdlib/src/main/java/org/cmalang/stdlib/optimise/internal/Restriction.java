package org.cmalang.stdlib.optimise.internal;

/** The condition that a function is 0, or at least 0. */
public record Restriction(SmoothFunction function, boolean isEquality) {}
