package org.cmalang.stdlib.study;

/** A characteristic of a study, such as its year. One that is not known is left out of the study's map. */
public sealed interface Attribute {
    record Numeric(double value) implements Attribute {}

    record Text(String value) implements Attribute {}
}
