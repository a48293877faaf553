package org.cmalang.stdlib.sem.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.text.internal.Words;

/** Words that tell a structural model from others that it is compared with. */
final class ModelDifference {
    private ModelDifference() {}

    /** Such as ", with Y ~ X free"; empty if no other structural model differs. */
    static String of(SemFit sem, List<FittedModel> all) {
        List<SemFit> fits = all.stream()
                .filter(SemFit.class::isInstance)
                .map(SemFit.class::cast)
                .toList();
        Predicate<String> isCommon = name ->
                fits.stream().allMatch(each -> each.table().variables().names().contains(name));
        List<Map<String, String>> models =
                fits.stream().map(each -> terms(each, isCommon)).toList();
        Map<String, String> own = terms(sem, isCommon);
        List<String> with = own.entrySet().stream()
                .filter(term ->
                        !models.stream().allMatch(each -> term.getValue().equals(each.get(term.getKey()))))
                .map(term -> term.getKey() + term.getValue())
                .toList();
        List<String> without = models.stream()
                .flatMap(each -> each.keySet().stream())
                .distinct()
                .filter(name -> !own.containsKey(name))
                .toList();
        return !with.isEmpty()
                ? ", with " + Words.list(with)
                : without.isEmpty() ? "" : ", without " + Words.list(without);
    }

    /** The name of each parameter, with how it is restricted. A factor that other models lack stands for its loadings. */
    private static Map<String, String> terms(SemFit fit, Predicate<String> isCommon) {
        List<String> variables = fit.table().variables().names();
        List<Parameter> rows = fit.table().rows();
        int[] first = fit.table().freeRows();
        Map<String, String> terms = new LinkedHashMap<>();
        for (Parameter row : rows) {
            if (row.kind() == Parameter.Kind.LOADING && !isCommon.test(variables.get(row.from()))) {
                terms.put("the factor " + variables.get(row.from()), "");
            } else if (row.isFixed()) {
                terms.put(name(row), " fixed at " + Words.number(row.value()));
            } else if (row.free() >= 0) {
                Parameter same = rows.get(first[row.free()]);
                terms.put(name(row), same.equals(row) ? " free" : " equal to " + name(same));
            }
        }
        fit.model().moderated().forEach(label -> terms.put("moderators of " + label, ""));
        return terms;
    }

    /** One of the two spellings of a covariance. */
    private static String name(Parameter row) {
        return Stream.of(row.name().split(" ~~ ")).sorted().collect(Collectors.joining(" ~~ "));
    }
}
