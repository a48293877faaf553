package org.cmalang.stdlib.matrix;

/** The two ends of a confidence, prediction or credible interval. */
public record Interval(double lower, double upper) {}
