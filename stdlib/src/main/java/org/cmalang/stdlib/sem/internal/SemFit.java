package org.cmalang.stdlib.sem.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.inference.internal.Inference;
import org.cmalang.stdlib.inference.internal.RatioInference;
import org.cmalang.stdlib.inference.internal.WaldInference;
import org.cmalang.stdlib.linear.internal.Dense;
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
import org.cmalang.stdlib.structure.internal.StructuredLikelihood;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.cmalang.stdlib.uncertainty.internal.Contrast;
import org.cmalang.stdlib.uncertainty.internal.Contrasts;
import org.cmalang.stdlib.uncertainty.internal.Quantity;
import org.cmalang.stdlib.uncertainty.internal.TestResult;
import org.cmalang.stdlib.uncertainty.internal.Uncertainty;

/** The fit of a structural model. */
public final class SemFit implements FittedModel, Inference.Provider {
    private final SemModel model;
    private final PathStructure paths;
    private final ParameterTable table;
    private final Saturated saturated;
    private final SemSearch search;
    private final FitIndices indices;
    private final ModeratedStructure structure;
    private final ParametricMaximum maximum;
    private final Uncertainty uncertainty;
    private final Optional<Heterogeneity> heterogeneity;
    private final Optional<SemModeration> moderation;
    private final Parameters parameters;
    private final Parameters implied;

    SemFit(SemModel model, PathStructure paths, Saturated saturated, Optional<double[]> near) {
        this.model = model;
        this.paths = paths;
        this.saturated = saturated;
        table = paths.table();
        StudySet studies = saturated.studies();
        boolean moderated = !model.moderators().isEmpty();
        structure = moderated
                ? SemModeration.structure(model, paths, studies)
                : ModeratedStructure.plain(paths, studies.size());
        search = SemSearch.of(paths, saturated, near);
        indices = FitIndices.of(paths, saturated, search.best(), isTwoStage());
        Saturated spread = moderated ? residualSpread() : saturated;
        maximum = moderated ? maximise(spread, structure) : search.best();
        uncertainty = isTwoStage() ? secondStage() : maximum.uncertainty(saturated.errors(), studies);
        heterogeneity = spread.heterogeneity().apply(maximum.variances());
        moderation = moderated ? Optional.of(moderation(spread)) : Optional.empty();
        parameters = new Parameters(
                table.rows().stream()
                        .map(row -> quantity(row.name(), paths.function(row)))
                        .toList(),
                Parameters.Scale.LINEAR,
                uncertainty);
        implied = correlationsAt(Map.of());
    }

    public boolean isTwoStage() {
        return model.estimation() instanceof SemModel.InTwoStages;
    }

    /** Under REML, the variances are those that the moderators leave in a free matrix, if the studies suffice to fit that. */
    private Saturated residualSpread() {
        try {
            return saturated.criterion().variances().byReml()
                    ? model.saturated(studies(), model.moderators(), Optional.empty())
                    : saturated;
        } catch (AnalysisException tooFewStudies) {
            return saturated;
        }
    }

    private ParametricMaximum maximise(Saturated spread, ModeratedStructure over) {
        return ParametricMaximum.from(
                        () -> new StructuredLikelihood(studies(), spread.sampling(), over),
                        over.constant(search.best().point()))
                .orElseThrow(
                        () -> new AnalysisException(
                                "the search with the moderators did not converge; they may drive some study's matrix out of the positive definite ones",
                                "Moderate fewer parameters with on=[...], or look for a study with an extreme value of a moderator."));
    }

    private SemModeration moderation(Saturated spread) {
        Parameters slopes = SemModeration.slopes(structure, table, maximum.point(), uncertainty);
        ParametricMaximum constant =
                maximise(spread, ModeratedStructure.plain(paths, studies().size()));
        double statistic =
                Math.max(0, 2 * (maximum.value().loglik() - constant.value().loglik()));
        List<Contrast> contrasts =
                IntStream.range(0, slopes.size()).mapToObj(slopes::contrast).toList();
        double p = Contrasts.ratioP(uncertainty, contrasts, statistic, slopes.size());
        return new SemModeration(
                model.moderators(), slopes, TestResult.chiSquare(statistic, slopes.size(), p), this::correlationsAt);
    }

    /** Weights that are estimated from few studies add error, by the formula of Rao (1967) for growth curves. */
    private Uncertainty secondStage() {
        double first = DoubleStream.of(saturated.correlations().df().toArray())
                .filter(df -> df > 0)
                .min()
                .orElseThrow();
        if (Double.isInfinite(first)) {
            return maximum.uncertainty();
        }
        boolean robust = saturated.correlations().isRobust();
        double df = robust ? Math.max(1, first - indices.test().df()) : first;
        List<Contrast> each = IntStream.range(0, table.free())
                .mapToObj(i -> Contrast.of(i, 1))
                .toList();
        double[][] covariance = Dense.filled(table.free(), 0);
        Dense.addMultiple(
                robust ? (first + indices.test().statistic()) / df : 1,
                maximum.uncertainty().covariance(each),
                covariance);
        return Uncertainty.of(() -> Optional.of(covariance), df);
    }

    /** A function of the model's parameters, at the moderators' means. */
    private Quantity quantity(String name, SmoothFunction function) {
        SmoothFunction centred = structure.compose(function, structure.centre());
        return new Quantity(name, centred.value(maximum.point()), Contrast.of(centred.gradient(maximum.point())));
    }

    private Parameters correlationsAt(Map<String, Attribute> attributes) {
        double[] row = structure.design().rowAt(attributes);
        double[] rho = paths.correlations(structure.parameters(maximum.point(), row));
        List<Contrast> jacobian = structure.jacobian(maximum.point(), row);
        List<String> labels = studies().pairLabels();
        Parameters.Scale scale = heterogeneity.map(Heterogeneity::scale).orElse(Parameters.Scale.FISHER_Z);
        return new Parameters(
                IntStream.range(0, rho.length)
                        .mapToObj(pair -> new Quantity(
                                labels.get(pair),
                                scale.of(rho[pair]),
                                jacobian.get(pair).times(1 / scale.slope(rho[pair]))))
                        .toList(),
                scale,
                uncertainty);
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
        return implied;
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

    /** The share of the variance that is explained, for each variable that an arrow points at. */
    public Parameters explained() {
        List<String> names = table.variables().names();
        return new Parameters(
                IntStream.range(0, names.size())
                        .filter(table::isEndogenous)
                        .mapToObj(i -> quantity(names.get(i), paths.explained(i)))
                        .toList(),
                Parameters.Scale.LINEAR,
                uncertainty);
    }

    /** Wald's, except for a defined parameter: a product is far from normal. */
    @Override
    public List<Interval> intervals(double level) {
        List<Interval> intervals = new ArrayList<>(parameters.intervals(level));
        for (int i = 0; i < intervals.size(); i++) {
            Parameter row = table.rows().get(i);
            if (row.kind() == Parameter.Kind.DEFINED && maximum.hasCovariance()) {
                intervals.set(
                        i,
                        hasProfiles()
                                ? maximum.profileInterval(parameter(i), level)
                                : MonteCarloInterval.of(
                                        paths.function(row),
                                        parameters.select(table.freeRows()),
                                        parameters.df().get(i),
                                        level));
            }
        }
        return intervals;
    }

    /** Whether the errors are those of the likelihood, so that its profiles hold. */
    public boolean hasProfiles() {
        return !uncertainty.isRobust()
                && DoubleStream.of(parameters.df().toArray()).noneMatch(Double::isFinite);
    }

    private SmoothFunction parameter(int row) {
        return structure.compose(paths.function(table.rows().get(row)), structure.centre());
    }

    /** For each label, the first row that has it. */
    private Map<String, Integer> labelled() {
        Map<String, Integer> rows = new LinkedHashMap<>();
        IntStream.range(0, table.rows().size())
                .forEach(i -> table.rows().get(i).label().ifPresent(label -> rows.putIfAbsent(label, i)));
        return rows;
    }

    @Override
    public Optional<Parameters> coefficients() {
        List<Quantity> quantities = new ArrayList<>();
        labelled()
                .forEach((label, i) ->
                        quantities.add(new Quantity(label, parameters.estimate(i), parameters.contrast(i))));
        return Optional.of(new Parameters(quantities, Parameters.Scale.LINEAR, uncertainty));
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
        Stream.of(table.warnings(), saturated.warnings(), search.warnings(), paths.improperWarnings(freeParameters()))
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
        List<String> idle = Identification.undetermined(
                paths, freeParameters(), studies().coverage().reportedPairs());
        if (maximum.hasCovariance() && idle.isEmpty()) {
            return parameters.fallbackWarnings();
        }
        return List.of((maximum.hasCovariance() ? "the standard errors mean little" : "the standard errors are NA")
                + ": these data do not identify " + (idle.isEmpty() ? "every parameter" : Words.list(idle))
                + (moderation.isPresent() ? " and slope" : ""));
    }

    @Override
    public Optional<Criterion> criterion() {
        Criterion free = saturated.criterion();
        double shift = isTwoStage() ? -free.loglik() : 0;
        double loglik = maximum.value().loglik();
        return Optional.of(new Criterion(
                free.likelihood(),
                loglik + shift,
                loglik + shift + free.restrictedLoglik() - free.loglik(),
                structure.dimension(),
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
        List<Integer> rows = List.copyOf(labelled().values());
        int pairs = studies().pairCount();
        return RatioInference.of(
                this,
                maximum,
                i -> i < pairs ? structure.correlation(i) : parameter(rows.get(i - pairs)),
                this::parameter,
                !isTwoStage());
    }

    /** At the moderators' means. */
    double[] freeParameters() {
        return structure.parameters(maximum.point(), structure.centre());
    }

    CorrelationMatrix freeMatrix() {
        return saturated.completed();
    }
}
