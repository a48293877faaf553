package org.cmalang.stdlib.sem.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cmalang.stdlib.hypothesis.Hypothesis;
import org.cmalang.stdlib.likelihood.internal.LikelihoodModel;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Model;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/**
 * A structural model with the way in which it is fitted.
 *
 * @param moderators the terms in which some parameters are linear
 * @param moderated the labels of those parameters; without any, every path and loading
 */
public record SemModel(ModelSyntax syntax, Estimation estimation, List<String> moderators, List<String> moderated)
        implements Model {
    /** The likelihood that is maximised. */
    public sealed interface Estimation {
        /** How the free matrix is fitted. */
        Model free();
    }

    /** In one stage, by the exact or the normal likelihood. */
    public record ByLikelihood(LikelihoodModel free) implements Estimation {}

    /** In one stage, by the large-sample likelihood of generalised least squares (Jak and Cheung, 2020). */
    public record ByGls(Pooling free) implements Estimation {}

    /** By weighted least squares on the result of another fit (Cheung and Chan, 2005). */
    public record InTwoStages(Model free, FittedModel first) implements Estimation {
        /** The first stage for some of its studies, which keep the variables that the structural model leaves out. */
        FittedModel of(StudySet some) {
            Set<String> names = some.studies().stream().map(Study::name).collect(Collectors.toSet());
            StudySet all = first.studies();
            boolean same = names.size() == all.size() && free.equals(first.model());
            return same
                    ? first
                    : free.fit(all.keepStudies(k -> names.contains(all.study(k).name())));
        }
    }

    @Override
    public SemFit fit(StudySet studies) {
        return fit(studies, Optional.empty());
    }

    /** From an earlier fit of similar studies, if there is one, which saves trying several starts. */
    SemFit fit(StudySet studies, Optional<SemFit> near) {
        ParameterTable table = new ParameterTable(syntax, studies.variables());
        List<String> observed = table.variables().observedNames();
        StudySet kept = observed.equals(studies.variables()) ? studies : studies.keepVariables(observed);
        PathStructure structure = new PathStructure(table);
        Identification.require(structure, kept);
        Saturated saturated = estimation instanceof InTwoStages stages
                ? SecondStage.saturated(stages.of(studies), observed)
                : saturated(kept, List.of(), near.map(SemFit::freeMatrix));
        return new SemFit(this, structure, saturated, near.map(SemFit::freeParameters));
    }

    /** The free matrix in one stage, with each correlation linear in these terms. */
    Saturated saturated(StudySet studies, List<String> terms, Optional<CorrelationMatrix> near) {
        if (estimation instanceof ByGls gls) {
            return Saturated.of(terms.isEmpty() ? gls.free() : gls.free().moderators(terms), studies);
        }
        return Saturated.of(((ByLikelihood) estimation).free().with(Hypothesis.UNRESTRICTED, terms), studies, near);
    }

    @Override
    public String description() {
        String free = estimation.free().description();
        return "Structural model in " + (estimation instanceof InTwoStages ? "two stages; " : "one stage; ")
                + (free.startsWith("Fisher") || free.startsWith("Hunter") || free.startsWith("Olkin")
                        ? free
                        : Character.toLowerCase(free.charAt(0)) + free.substring(1));
    }

    @Override
    public Model withCommonEffect() {
        Estimation common = estimation instanceof InTwoStages stages
                ? new InTwoStages(stages.free().withCommonEffect(), stages.first())
                : new ByLikelihood(
                        estimation instanceof ByLikelihood exact
                                ? exact.free().withCommonEffect()
                                : LikelihoodModel.EXACT);
        return new SemModel(syntax, common, moderators, moderated);
    }

    @Override
    public Optional<String> clusterAttribute() {
        return estimation.free().clusterAttribute();
    }
}
