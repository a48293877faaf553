package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.design.internal.ErrorModel;
import org.cmalang.stdlib.fit.internal.SamplingModel;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.randomeffects.internal.Mixing;
import org.cmalang.stdlib.sem.internal.ModelSyntax.Name;
import org.cmalang.stdlib.sem.internal.ParameterFunction.BinaryKind;
import org.cmalang.stdlib.study.StudySet;

/** Models for tests, which cannot reach the grammar: lines end in "; ", operators stand between spaces. */
final class Models {
    static final LikelihoodModel NORMAL = LikelihoodModel.of(SamplingModel.common(Optional.empty()));
    static final LikelihoodModel RANDOM = LikelihoodModel.EXACT.with(
            new LikelihoodModel.Variation(Mixing.WISHART, true), new ErrorModel(true, Optional.empty()));
    static final Pooling DIAGONAL = Pooling.by(Estimator.GLS).randomEffects(Pooling.Tau.REML);

    private Models() {}

    static SemFit fit(String model, LikelihoodModel likelihood, StudySet studies, String... moderators) {
        return new SemModel(parse(model), new SemModel.ByLikelihood(likelihood), List.of(moderators), List.of())
                .fit(studies);
    }

    static SemFit fit(String model, Pooling gls, StudySet studies) {
        return new SemModel(parse(model), new SemModel.ByGls(gls), List.of(), List.of()).fit(studies);
    }

    static SemFit fit(String model, FittedModel first) {
        return new SemModel(parse(model), new SemModel.InTwoStages(first.model(), first), List.of(), List.of())
                .fit(first.studies());
    }

    /** x1, x2, and so on. */
    static List<String> variables(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> "x" + i).toList();
    }

    static PathStructure structure(String model, int variables) {
        return new PathStructure(new ParameterTable(parse(model), variables(variables)));
    }

    static CorrelationMatrix implied(String model, int variables, double... parameters) {
        return CorrelationMatrix.of(structure(model, variables).correlations(parameters));
    }

    static ModelSyntax parse(String model) {
        List<ModelSyntax.Line> lines = new ArrayList<>();
        for (String line : model.split("; ", -1)) {
            String[] parts = line.split(" ", 3);
            Name left = Name.of(parts[0]);
            switch (parts[1]) {
                case ":=" -> lines.add(new ModelSyntax.Definition(left, sum(parts[2])));
                case "==" -> lines.add(new ModelSyntax.Equality(left, Name.of(parts[2])));
                default ->
                    Stream.of(parts[2].split(" \\+ ")).forEach(term -> lines.add(relation(left, parts[1], term)));
            }
        }
        return new ModelSyntax(lines);
    }

    private static ModelSyntax.Relation relation(Name left, String symbol, String term) {
        int star = term.indexOf('*');
        String modifier = term.substring(0, Math.max(0, star));
        return new ModelSyntax.Relation(
                left,
                Stream.of(ModelSyntax.Operator.values())
                        .filter(operator -> operator.symbol().equals(symbol))
                        .findFirst()
                        .orElseThrow(),
                Name.of(term.substring(star + 1)),
                Optional.of(Name.of(modifier)).filter(name -> modifier.matches("[a-z].*")),
                modifier.matches("[-.0-9]+") ? OptionalDouble.of(Double.parseDouble(modifier)) : OptionalDouble.empty(),
                OptionalDouble.empty(),
                false);
    }

    /** Of products of labels. */
    private static ParameterFunction sum(String text) {
        return Stream.of(text.split(" \\+ "))
                .map(product -> Stream.of(product.split("\\*"))
                        .<ParameterFunction>map(label -> new ParameterFunction.Reference(Name.of(label)))
                        .reduce((a, b) -> new ParameterFunction.Binary(a, BinaryKind.TIMES, b))
                        .orElseThrow())
                .reduce((a, b) -> new ParameterFunction.Binary(a, BinaryKind.PLUS, b))
                .orElseThrow();
    }
}
