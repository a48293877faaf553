package org.cmalang.stdlib.pooling.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** Reads one attribute from every study, to moderate or to group by. */
public final class Attributes {
    private static final Comparator<Attribute> ORDER = Comparator.<Attribute>comparingDouble(
                    value -> value instanceof Attribute.Numeric number ? number.value() : Double.POSITIVE_INFINITY)
            .thenComparing(Attributes::label, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(Attributes::label);

    private Attributes() {}

    /** The value of each study, or an error that names those without one. The sample size counts as "n". */
    public static List<Attribute> of(List<Study> studies, String name) {
        List<Attribute> values = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        for (Study study : studies) {
            Attribute value = name.equals("n")
                    ? new Attribute.Numeric(study.n())
                    : study.attributes().get(name);
            if (value == null || (value instanceof Attribute.Numeric number && !Double.isFinite(number.value()))) {
                lacking.add(study.name());
            } else {
                values.add(value);
            }
        }
        if (values.isEmpty()) {
            throw unknown(studies, name);
        }
        if (!lacking.isEmpty()) {
            throw new AnalysisException(
                    name + " is missing for " + (lacking.size() == 1 ? "study " : "studies ") + Words.list(lacking),
                    "Give it for every study, or choose those that have it, as in combine all except \""
                            + lacking.get(0) + "\".");
        }
        return values;
    }

    /** The distinct values: numbers in rising order, then text in alphabetical order. */
    public static List<Attribute> levels(List<Attribute> values) {
        return values.stream().distinct().sorted(ORDER).toList();
    }

    public static String label(Attribute value) {
        return value instanceof Attribute.Numeric number
                ? Words.significant(number.value(), 15)
                : ((Attribute.Text) value).value();
    }

    private static AnalysisException unknown(List<Study> studies, String name) {
        List<String> known = studies.stream()
                .flatMap(study -> study.attributes().keySet().stream())
                .distinct()
                .toList();
        return new AnalysisException(
                "no study has the attribute " + name,
                known.isEmpty()
                        ? "Give it as in: study S1 r=.3 n=50 with " + name + "=1, or as a column of the file."
                        : Spelling.suggestion(name, known) + "The studies have " + Words.list(known) + ".");
    }
}
