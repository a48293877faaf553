package org.cmalang.stdlib.correction.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/**
 * The compound factor A of Hunter and Schmidt (2004): an observed correlation divided by its corrected value.
 * Reliabilities are those in the study's own, restricted sample.
 */
public final class AttenuationFactors {
    private final StudySet studies;
    private final Correction correction;
    private final Optional<Reliabilities> reliabilities;
    private final Optional<ArtefactValues> ratios;

    /** Where they are to be pooled as Fisher's z, it refuses corrected correlations that have none. */
    public static AttenuationFactors forScale(StudySet studies, Correction correction, boolean fisherZ) {
        AttenuationFactors factors = new AttenuationFactors(studies, correction);
        List<String> beyond = fisherZ ? factors.beyondOne() : List.of();
        if (!beyond.isEmpty()) {
            throw new AnalysisException(
                    "a corrected correlation is beyond -1 or 1 in " + Words.list(beyond) + ", so it has no Fisher's z",
                    "Check those reliabilities, or use " + Setting.MLE + " " + Setting.CORRECTION.with("reliability")
                            + ", which changes no datum.");
        }
        return factors;
    }

    private AttenuationFactors(StudySet studies, Correction correction) {
        this.studies = studies;
        this.correction = correction;
        reliabilities = correction.reliability() ? Optional.of(new Reliabilities(studies)) : Optional.empty();
        ratios = correction.range()
                ? Optional.of(new ArtefactValues(studies, "range ratio", Artefacts::u))
                : Optional.empty();
        if (ratios.filter(ArtefactValues::isEmpty).isPresent()) {
            throw new AnalysisException(
                    "there is nothing to correct by, since no study gives a range ratio",
                    "Give it as in: " + Setting.STUDY_WITH_RANGE_RATIO + ". In a file, use a column such as ux.");
        }
    }

    /** For each correlation of a study, in the set's pair order. */
    public Vector of(int k) {
        Study study = studies.study(k);
        double[] ones = DoubleStream.generate(() -> 1).limit(study.size()).toArray();
        double[] roots = reliabilities.map(known -> known.roots(k)).orElse(ones);
        double[] u = ratios.map(known -> known.of(k)).orElse(ones);
        return Reliabilities.byPair(studies, k, 1, (i, j) -> {
            if (u[i] != 1 && u[j] != 1 && !Double.isNaN(study.r().get(i, j))) {
                throw new AnalysisException(
                        "in study " + study.name() + " both variables "
                                + study.variables().get(i) + " and "
                                + study.variables().get(j)
                                + " have a range ratio, its own or that of other studies, and the correction is for one restricted variable",
                        "Give u for the variable that was selected on, and NA for the other.");
            }
            return u[j] == 1 ? factor(study, i, j, u[i], roots) : factor(study, j, i, u[j], roots);
        });
    }

    /** X is restricted. The indirect case is that of Hunter, Schmidt and Le (2006). */
    private double factor(Study study, int x, int y, double u, double[] roots) {
        double unrestricted = 1 - u * u * (1 - roots[x] * roots[x]);
        double before = correction.indirect() ? roots[x] * roots[y] : roots[y];
        double ratio = correction.indirect() ? u * roots[x] / Math.sqrt(unrestricted) : u;
        double r = study.r().get(x, y) / before;
        double factor = before
                * Math.sqrt(ratio * ratio + (1 - ratio * ratio) * r * r)
                * (correction.indirect() ? 1 : Math.sqrt(unrestricted));
        if (!(factor > 0) && !Double.isNaN(r)) {
            throw new AnalysisException(
                    "the reliability and the range ratio of variable "
                            + study.variables().get(x) + " in study " + study.name()
                            + " are impossible together with its correlation",
                    "Check them: u is the sample's standard deviation divided by the population's.");
        }
        return factor;
    }

    /** The squared coefficient of variation of a factor that rests on other studies' reliabilities; otherwise 0. */
    public Vector relativeVariance(int k) {
        return reliabilities
                .map(known -> known.relativeVariance(k))
                .orElseGet(() -> Vector.generate(studies.pairCount(), pair -> 0));
    }

    public List<String> warnings() {
        List<String> warnings =
                new ArrayList<>(reliabilities.map(Reliabilities::warnings).orElse(List.of()));
        ratios.ifPresent(known -> warnings.addAll(known.imputationWarnings()));
        List<String> unrestricted = ratios.map(ArtefactValues::neverGiven).orElse(List.of());
        if (unrestricted.size() > 1) {
            warnings.add(
                    "the correlations among " + Words.list(unrestricted)
                            + " are not corrected for range restriction, although selection on another variable changes them too");
        }
        List<String> beyond = beyondOne();
        if (!beyond.isEmpty()) {
            warnings.add("a corrected correlation is beyond -1 or 1 in " + Words.list(beyond)
                    + "; it is used as it is, while " + Setting.MLE + " " + Setting.CORRECTION.with("reliability")
                    + " changes no datum");
        }
        return warnings;
    }

    /** The studies in which a corrected correlation is impossible. */
    private List<String> beyondOne() {
        List<String> names = new ArrayList<>();
        for (int k = 0; k < studies.size(); k++) {
            double[] r = studies.correlations(k);
            Vector factors = of(k);
            if (IntStream.range(0, r.length).anyMatch(pair -> Math.abs(r[pair]) >= factors.get(pair))) {
                names.add(studies.study(k).name());
            }
        }
        return names;
    }
}
