package org.cmalang.stdlib.design.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;

/** One column of a design: a product of numeric attributes and of indicators of categories. */
record Predictor(List<Factor> factors) {
    private static final String AS_CATEGORIES = "factor(";
    private static final int MAX_PREDICTORS = 100;

    /**
     * One attribute in a predictor.
     *
     * @param levels the distinct values that it has in the studies
     * @param indicated the category that counts as 1, or nothing for a number that enters as it is
     */
    record Factor(String attribute, List<Attribute> levels, Optional<Attribute> indicated) {
        double of(Attribute value) {
            return indicated.isPresent()
                    ? Attributes.label(value).equals(Attributes.label(indicated.get())) ? 1 : 0
                    : ((Attribute.Numeric) value).value();
        }

        String name() {
            return attribute
                    + indicated
                            .map(level -> ": " + Attributes.label(level) + " vs " + Attributes.label(levels.get(0)))
                            .orElse("");
        }
    }

    String name() {
        return factors.stream().map(Factor::name).collect(Collectors.joining(" × "));
    }

    /** The predictors of terms such as "age", "factor(quality)" and "age*design". */
    static List<Predictor> of(List<String> terms, List<Study> studies, String among) {
        List<Predictor> all = new ArrayList<>();
        for (String term : terms) {
            if (Collections.frequency(terms, term) > 1) {
                throw new AnalysisException("the moderator " + term + " is listed twice", "List it once.");
            }
            List<Predictor> products = List.of(new Predictor(List.of()));
            for (String part : parts(term, studies)) {
                List<Factor> factors = factors(part, studies, among);
                if (all.size() + products.size() * factors.size() > MAX_PREDICTORS) {
                    throw new AnalysisException(
                            "with " + term + ", the moderators have more than " + MAX_PREDICTORS + " coefficients",
                            "Use fewer moderators, or merge categories.");
                }
                List<Predictor> before = products;
                products = factors.stream()
                        .flatMap(factor -> before.stream().map(product -> product.times(factor)))
                        .toList();
            }
            all.addAll(products);
        }
        return all;
    }

    /** The attributes that some terms use. */
    static List<String> attributes(List<String> terms, List<Study> studies) {
        return terms.stream()
                .flatMap(term -> parts(term, studies).stream())
                .map(part -> attribute(part, studies))
                .distinct()
                .toList();
    }

    private Predictor times(Factor factor) {
        return new Predictor(Stream.concat(factors.stream(), Stream.of(factor)).toList());
    }

    private static List<String> parts(String term, List<Study> studies) {
        return Attributes.exists(studies, term) ? List.of(term) : List.of(term.split("\\*", -1));
    }

    private static String attribute(String part, List<Study> studies) {
        return part.startsWith(AS_CATEGORIES) && part.endsWith(")") && !Attributes.exists(studies, part)
                ? part.substring(AS_CATEGORIES.length(), part.length() - 1)
                : part;
    }

    /** A number as it is, or an indicator for each category but the first. */
    private static List<Factor> factors(String part, List<Study> studies, String among) {
        String name = attribute(part, studies);
        List<Attribute> levels = Attributes.levels(Attributes.of(studies, name));
        if (levels.size() == 1) {
            throw new AnalysisException(
                    "the moderator " + name + " is constant: it is " + Attributes.label(levels.get(0))
                            + " in every study" + among,
                    "Leave it out, or add studies in which it differs.");
        }
        Attribute last = levels.get(levels.size() - 1);
        if (name.equals(part) && levels.get(0) instanceof Attribute.Numeric) {
            if (last instanceof Attribute.Text) {
                throw new AnalysisException(
                        "the moderator " + name + " mixes numbers with text such as \"" + Attributes.label(last) + "\"",
                        "Make every value a number, or every value a category.");
            }
            return List.of(new Factor(name, levels, Optional.empty()));
        }
        return levels.stream()
                .skip(1)
                .map(level -> new Factor(name, levels, Optional.of(level)))
                .toList();
    }
}
