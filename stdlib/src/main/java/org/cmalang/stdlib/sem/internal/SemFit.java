package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.inference.internal.RatioInference;
import org.cmalang.stdlib.inference.internal.WaldInference;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.Criterion;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.model.Heterogeneity;
import org.cmalang.stdlib.model.Moderation;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.optimise.internal.SmoothFunction;
import org.cmalang.stdlib.structure.internal.ModeratedStructure;
import org.cmalang.stdlib.structure.internal.ParametricMaximum;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Lazy;
import org.cmalang.stdlib.uncertainty.internal.Quantity;

/** The fit of a structural model. */
public final class SemFit implements FittedModel, Inference.Provider {
    private final SemModel model;
    private final PathStructure paths;
    private final ParameterTable table;
    private final Saturated saturated;
    private final SemSearch search;
    private final FitIndices indices;
    private final SemMaximum maximum;
    private final Optional<Heterogeneity> heterogeneity;
    private final Optional<SemModeration> moderation;
    private final Parameters parameters;
    private final Lazy<Parameters> implied;

    SemFit(SemModel model, PathStructure paths, Saturated saturated, Optional<double[]> near) {
        this.model = model;
        this.paths = paths;
        this.saturated = saturated;
        table = paths.table();
        StudySet studies = saturated.studies();
        boolean moderated = !model.moderators().isEmpty();
        ModeratedStructure structure = moderated
                ? SemModeration.structure(model, paths, studies)
                : ModeratedStructure.plain(paths, studies.size());
        search = SemSearch.of(paths, saturated, near);
        indices = FitIndices.of(paths, saturated, search.best(), isTwoStage());
        ParametricMaximum best = search.best();
        maximum = moderated
                ? SemModeration.maximise(model, paths, structure, saturated, best.point())
                : new SemMaximum(
                        paths,
                        structure,
                        saturated,
                        best,
                        isTwoStage()
                                ? SecondStage.uncertainty(saturated.correlations(), best.uncertainty(), indices.test())
                                : best.uncertainty(saturated.errors(), studies));
        heterogeneity = maximum.heterogeneity();
        moderation =
                moderated ? Optional.of(SemModeration.of(model.moderators(), maximum, best.point())) : Optional.empty();
        parameters =
                maximum.estimates(table.rows().stream().map(row -> maximum.quantity(row.name(), paths.function(row))));
        implied = new Lazy<>(() -> maximum.correlationsAt(Map.of()));
    }

    public boolean isTwoStage() {
        return model.estimation() instanceof SemModel.InTwoStages;
    }

    @Override
    public SemModel model() {
        return model;
    }

    @Override
    public StudySet studies() {
        return saturated.studies();
    }

    /** The model also gives correlations that no study reports. */
    @Override
    public Parameters implied() {
        return implied.get();
    }

    /** One for each row of the {@link #table}. */
    @Override
    public Parameters parameters() {
        return parameters;
    }

    public ParameterTable table() {
        return table;
    }

    /** Those of the model without its moderators. */
    public FitIndices indices() {
        return indices;
    }

    public ExplainedVariance explained(double level) {
        return ExplainedVariance.of(maximum, level);
    }

    /** Wald's, except for a defined parameter: a product is far from normal. */
    @Override
    public List<Interval> intervals(double level) {
        List<Interval> intervals = new ArrayList<>(parameters.intervals(level));
        for (int i = 0; i < intervals.size(); i++) {
            if (paths.function(table.rows().get(i)) instanceof DefinedParameter defined
                    && Double.isFinite(intervals.get(i).lower())) {
                intervals.set(
                        i,
                        hasProfiles()
                                ? maximum.found().profileInterval(maximum.centred(defined), level)
                                : defined.monteCarloInterval(
                                        maximum, parameters.df().get(i), level));
            }
        }
        return intervals;
    }

    /** Whether the errors are those of the likelihood, so that its profiles hold. */
    public boolean hasProfiles() {
        return !parameters.isRobust()
                && DoubleStream.of(parameters.df().toArray()).noneMatch(Double::isFinite);
    }

    @Override
    public Optional<Parameters> coefficients() {
        return Optional.of(maximum.estimates(table.labelled().entrySet().stream()
                .map(row -> new Quantity(
                        row.getKey(), parameters.estimate(row.getValue()), parameters.contrast(row.getValue())))));
    }

    @Override
    public Optional<Heterogeneity> heterogeneity() {
        return heterogeneity;
    }

    @Override
    public Optional<Moderation> moderation() {
        return moderation.map(Function.identity());
    }

    public Optional<SemModeration> moderatedPaths() {
        return moderation;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(studies().warnings());
        Stream.of(
                        table.warnings(),
                        saturated.warnings(),
                        Identification.warnings(table, studies()),
                        search.warnings(),
                        indices.warnings(),
                        paths.at(freeParameters()).improperWarnings())
                .forEach(warnings::addAll);
        List<String> undefined = IntStream.range(0, parameters.size())
                .filter(i -> !Double.isFinite(parameters.estimate(i)))
                .mapToObj(i -> table.rows().get(i).name())
                .toList();
        if (!undefined.isEmpty()) {
            warnings.add("the definition of " + Words.list(undefined) + " has no value at the estimates");
        }
        return warnings;
    }

    @Override
    public List<String> seWarnings() {
        return maximum.unidentified().map(List::of).orElseGet(parameters::fallbackWarnings);
    }

    @Override
    public Optional<Criterion> criterion() {
        Criterion free = saturated.criterion();
        double shift = isTwoStage() ? -free.loglik() : 0;
        double loglik = maximum.found().value().loglik();
        return Optional.of(new Criterion(
                free.likelihood(),
                loglik + shift,
                loglik + shift + free.restrictedLoglik() - free.loglik(),
                maximum.structure().dimension(),
                false,
                free.variances(),
                this::contains));
    }

    /** One model is nested in another if that can give its matrix (Bentler and Satorra, 2010). */
    private boolean contains(FittedModel other) {
        List<String> slopes = moderation.map(own -> own.coefficients().names()).orElse(List.of());
        CorrelationMatrix matrix = CorrelationMatrix.of(other.implied()
                .estimates()
                .map(rho -> Double.isNaN(rho) ? 0 : rho)
                .toArray());
        return slopes.containsAll(other.moderation()
                        .map(theirs -> theirs.coefficients().names())
                        .orElse(List.of()))
                && new LeastSquaresStarts(paths, matrix, studies().coverage().reportedPairs()).canFit();
    }

    @Override
    public String differenceFrom(List<FittedModel> all) {
        return ModelDifference.of(this, all);
    }

    @Override
    public Optional<IntFunction<Vector>> attenuation() {
        return saturated.attenuation();
    }

    @Override
    public FittedModel refit(StudySet similar) {
        return model.fit(similar, Optional.of(this));
    }

    @Override
    public Inference inference() {
        if (!hasProfiles()) {
            return new WaldInference(this);
        }
        List<Integer> rows = List.copyOf(table.labelled().values());
        int pairs = studies().pairCount();
        IntFunction<SmoothFunction> parameter =
                row -> maximum.centred(paths.function(table.rows().get(row)));
        return RatioInference.of(
                this,
                maximum.found(),
                i -> i < pairs ? maximum.structure().correlation(i) : parameter.apply(rows.get(i - pairs)),
                parameter,
                !isTwoStage());
    }

    double[] freeParameters() {
        return maximum.freeParameters();
    }

    CorrelationMatrix freeMatrix() {
        return saturated.completed();
    }
}
