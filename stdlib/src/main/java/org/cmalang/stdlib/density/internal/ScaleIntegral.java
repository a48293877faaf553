package org.cmalang.stdlib.density.internal;

/** K(B) and M for one study. An instance keeps its work space and last solution, so it serves one thread. */
interface ScaleIntegral {
    /** Returns K(B) and writes M. */
    double log(double[][] b, double[][] moments);

    /** The estimated absolute error of the last K, rounding aside. */
    double error();

    /** Roughly how many nanoseconds a call takes. It decides on threads and budgets, so it must not be measured. */
    double cost();

    /** The method that gave the last K, in words. */
    String method();
}
