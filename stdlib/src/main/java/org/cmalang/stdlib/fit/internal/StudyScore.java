package org.cmalang.stdlib.fit.internal;

/**
 * What one study adds to the gradient of a {@link Surface}, and what it is expected to add to the information.
 *
 * @param pairs the places in pair order that the score and the information refer to
 * @param information for a weight of 1. Studies with the same variables and gaps share one array.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StudyScore(int study, int cell, int[] pairs, double[] score, double weight, double[][] information) {}
