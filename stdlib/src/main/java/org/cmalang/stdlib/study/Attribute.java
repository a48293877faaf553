package org.cmalang.stdlib.study;

import java.util.List;
import java.util.Optional;

/** A characteristic of a study, such as its year. One that is not known is left out of the study's map. */
public sealed interface Attribute {
    /** The name under which a sample's {@linkplain Sample#label label} counts as an attribute. */
    String LABEL = "label";

    /**
     * Each sample's value of an attribute, or nothing where it has none. {@value #LABEL} gives their labels, unless
     * one of them has an attribute of that name.
     */
    static List<Optional<Attribute>> lookUp(String name, List<? extends Sample> samples) {
        boolean labels = name.equals(LABEL)
                && samples.stream().noneMatch(sample -> sample.attributes().containsKey(LABEL));
        return samples.stream()
                .map(sample -> Optional.<Attribute>ofNullable(
                        labels ? new Text(sample.label()) : sample.attributes().get(name)))
                .toList();
    }

    record Numeric(double value) implements Attribute {}

    /** Spaces around it are dropped, since "lab " would be a group of its own that looks like "lab". */
    record Text(String value) implements Attribute {
        public Text {
            value = value.strip();
        }
    }
}
