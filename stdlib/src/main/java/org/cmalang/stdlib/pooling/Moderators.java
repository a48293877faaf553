package org.cmalang.stdlib.pooling;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.pooling.internal.Attributes;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Words;

/** Turns attributes into predictors: a number as it is, text as an indicator for each category but the first. */
final class Moderators {
    static final int MAX_TERMS = 100;

    private Moderators() {}

    /** For the studies that report one correlation; {@code among} names it where there are several. */
    static Design design(List<String> names, List<Study> studies, String among) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : names) {
            if (Collections.frequency(names, name) > 1) {
                throw new AnalysisException("the moderator " + name + " is listed twice", "List it once.");
            }
            addColumns(name, Attributes.of(studies, name), among, columns);
        }
        if (studies.size() <= columns.size() + 1) {
            throw new AnalysisException(
                    Words.count(studies.size(), "study is", "studies are") + " too few for " + (columns.size() + 1)
                            + " coefficients" + among,
                    "There must be more studies than coefficients. Use fewer moderators, or merge categories.");
        }
        Design design = new Design(studies.size());
        columns.forEach(design::add);
        return design;
    }

    private static void addColumns(String name, List<Attribute> values, String among, Map<String, double[]> columns) {
        List<Attribute> levels = Attributes.levels(values);
        if (levels.size() == 1) {
            throw new AnalysisException(
                    "the moderator " + name + " is constant: it is " + Attributes.label(levels.get(0))
                            + " in every study" + among,
                    "Leave it out, or add studies in which it differs.");
        }
        long numbers =
                values.stream().filter(Attribute.Numeric.class::isInstance).count();
        if (numbers > 0 && numbers < values.size()) {
            throw new AnalysisException(
                    "the moderator " + name + " mixes numbers with text such as \""
                            + Attributes.label(levels.get(levels.size() - 1)) + "\"",
                    "Make every value a number, or every value a category.");
        }
        if (columns.size() + (numbers > 0 ? 1 : levels.size() - 1) > MAX_TERMS) {
            throw new AnalysisException(
                    "with " + name + ", the moderators have more than " + MAX_TERMS + " coefficients",
                    "Use fewer moderators, or merge categories.");
        }
        if (numbers > 0) {
            columns.put(
                    name,
                    values.stream()
                            .mapToDouble(value -> ((Attribute.Numeric) value).value())
                            .toArray());
            return;
        }
        for (Attribute level : levels.subList(1, levels.size())) {
            columns.put(
                    name + ": " + Attributes.label(level) + " vs " + Attributes.label(levels.get(0)),
                    values.stream()
                            .mapToDouble(value -> value.equals(level) ? 1 : 0)
                            .toArray());
        }
    }
}
