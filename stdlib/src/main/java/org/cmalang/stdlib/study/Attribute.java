package org.cmalang.stdlib.study;

/** A characteristic of a study, such as its year. One that is not known is left out of the study's map. */
public sealed interface Attribute {
    record Numeric(double value) implements Attribute {}

    /** Spaces around it are dropped, since "lab " would be a group of its own that looks like "lab". */
    record Text(String value) implements Attribute {
        public Text {
            value = value.strip();
        }
    }
}
