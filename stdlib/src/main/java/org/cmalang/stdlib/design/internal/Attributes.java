package org.cmalang.stdlib.design.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.Words;

/** Reads one attribute from every study, to moderate or to group by. */
public final class Attributes {
    private static final Comparator<Attribute> ORDER = Comparator.<Attribute>comparingDouble(
                    value -> value instanceof Attribute.Numeric number ? number.value() : Double.POSITIVE_INFINITY)
            .thenComparing(Attributes::label, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(Attributes::label);

    private static final String SIZE = "n";

    private Attributes() {}

    /** The studies that lack one of these attributes are left out, with a warning. */
    public static StudySet complete(StudySet studies, List<String> names, Consumer<String> warn) {
        StudySet kept = studies;
        for (String name : names) {
            List<Optional<Attribute>> values = find(kept.studies(), name);
            List<String> lacking = lacking(kept.studies(), values);
            if (!lacking.isEmpty() && lacking.size() < kept.size()) {
                warn.accept("left out for lacking " + name + ": " + Words.list(lacking));
                kept = kept.keepStudies(k -> values.get(k).isPresent());
            }
        }
        return kept;
    }

    static boolean exists(List<Study> studies, String name) {
        return find(studies, name).stream().anyMatch(Optional::isPresent);
    }

    /** All that a model can use of one study. */
    public static Map<String, Attribute> of(Study study) {
        Map<String, Attribute> all = new HashMap<>(study.attributes());
        all.put(SIZE, new Attribute.Numeric(study.n()));
        all.putIfAbsent(Attribute.LABEL, new Attribute.Text(study.label()));
        return all;
    }

    private static List<Optional<Attribute>> find(List<Study> studies, String name) {
        if (name.equals(SIZE)) {
            return studies.stream()
                    .map(study -> Optional.<Attribute>of(new Attribute.Numeric(study.n())))
                    .toList();
        }
        return Attribute.lookUp(name, studies).stream()
                .map(found -> found.filter(
                        value -> !(value instanceof Attribute.Numeric number) || Double.isFinite(number.value())))
                .toList();
    }

    private static List<String> lacking(List<Study> studies, List<Optional<Attribute>> values) {
        return IntStream.range(0, values.size())
                .filter(k -> values.get(k).isEmpty())
                .mapToObj(k -> studies.get(k).name())
                .toList();
    }

    /** The value of each study that has one, or an error if none has. */
    public static List<Optional<Attribute>> known(List<Study> studies, String name) {
        if (!exists(studies, name)) {
            throw unknown(studies, name);
        }
        return find(studies, name);
    }

    /** The value of each study, or an error that names those without one. The sample size counts as "n". */
    public static List<Attribute> of(List<Study> studies, String name) {
        List<Optional<Attribute>> found = find(studies, name);
        List<String> lacking = lacking(studies, found);
        List<Attribute> values = found.stream().flatMap(Optional::stream).toList();
        if (values.isEmpty()) {
            throw unknown(studies, name);
        }
        if (!lacking.isEmpty()) {
            throw new AnalysisException(
                    name + " is missing for " + (lacking.size() == 1 ? "study " : "studies ") + Words.list(lacking),
                    "Give it for every study, or leave out those that lack it with " + Setting.OMIT_INCOMPLETE + ".");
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
        boolean sharedLabels = studies.stream().anyMatch(study -> !study.label().equals(study.name()));
        return new AnalysisException(
                "no study has the attribute " + name,
                known.isEmpty()
                        ? "Give it as in: " + Setting.STUDY_WITH_ATTRIBUTE.with(name) + ", or as a column of the file."
                        : Spelling.suggestion(name, known) + "The studies have " + Words.list(known) + "."
                                + (sharedLabels
                                        ? " The column that names them is called " + Attribute.LABEL + "."
                                        : ""));
    }
}
