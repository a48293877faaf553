package org.cmalang.stdlib.figure.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.cmalang.stdlib.design.internal.Replication;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.region.Region;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;

/** Made-up studies that strain a layout or a search. */
enum AwkwardStudies {
    ONE_STUDY(() -> StudySet.of(Study.of("Study A", 30, .4))),
    HUNDRED_STUDIES(() -> StudySet.of(new Random(1)
            .ints(100, 5, 400)
            .distinct()
            .mapToObj(n -> Study.of("Study " + n, n, Math.tanh(.3 + 2 * Math.sin(n) / Math.sqrt(n))))
            .toArray(Study[]::new))),
    NEAR_ONE(() ->
            StudySet.of(Study.of("Study A", 12, .9999, .9998, .9999), Study.of("Study B", 30, .9995, .9996, .9999))),
    TINY(() -> StudySet.of(Study.of("Study A", 4, .6, -.3, .2), Study.of("Study B", 5, .1, .5, .7))),
    TINY_AND_HUGE(() -> StudySet.of(
            Study.of("Study A", 4, -.5), Study.of("Study B", 1_000_000_000, .3), Study.of("Study C", 20, .999999))),
    HUGE(() -> StudySet.of(
            Study.of("Study A", 100_000_000, -.31, .2, .1), Study.of("Study B", 90_000_000, -.3101, .2, .1001))),
    ODD_NAMES(() -> {
        List<String> variables = List.of(
                "<i>Größe</i> & \"weight\" of a very long and wordy questionnaire",
                "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW",
                "ρ\u001b[31m");
        return StudySet.of(
                Study.of("<b>A & B</b>", 50, variables, .3, .2, .1),
                Study.of("A study whose name goes on and on ".repeat(4) + "(2001a)", 80, variables, .4, .1, .3),
                Study.of("]]>\u0000\n", 25, variables, .1, .2, .3));
    }),
    CONFLICT_AT_THE_EDGE(() -> StudySet.of(
            Study.of("Study A", 40, List.of("X", "Y"), .8),
            Study.of("Study B", 50, List.of("X", "Z"), .8),
            Study.of("Study C", 30, List.of("Y", "Z"), -.2))),
    UNREPORTED_PAIR(() -> StudySet.of(
            Study.of("Study A", 40, List.of("X", "Y"), .5), Study.of("Study B", 50, List.of("X", "Z"), .3))),
    FOUR_VARIABLES_WITH_GAPS(() -> StudySet.of(
            Study.of("Study A", 60, List.of("W", "X", "Y", "Z"), .5, .4, .3, .2, .3, .4),
            Study.of("Study B", 25, List.of("X", "Y", "Z"), .1, .5, .6)));

    @SuppressWarnings("ImmutableEnumChecker")
    private final Supplier<StudySet> studies;

    AwkwardStudies(Supplier<StudySet> studies) {
        this.studies = studies;
    }

    /** Every kind of figure that suits the studies. */
    Map<String, Figure> figures() {
        StudySet set = studies.get();
        Fit fit = Mle.fit(Likelihood.exact(set));
        List<Integer> all = List.of();
        int reported = set.coverage().reportedPairs().length;
        Map<String, Figure> figures = new LinkedHashMap<>();
        for (CurvePlot.Height height : CurvePlot.Height.values()) {
            figures.put(height.name(), new CurvePlot(new ShownLikelihood(fit), height).draw());
        }
        figures.put("strip", StripPlot.of(new ShownLikelihood(fit), all));
        Optional<FittedModel> random =
                Optional.of(set).filter(Replication::exists).map(ForestPlot.DEFAULT_RANDOM_EFFECTS::fit);
        ForestOptions options = ForestOptions.of(all, .95);
        figures.put("forest", ForestPlot.ofLikelihood(fit, random, options));
        figures.put("forest of a fit", ForestPlot.of(random.orElse(fit), options));
        figures.put("summary", SummaryPlot.of(random.orElse(fit), options));
        random.ifPresent(wald ->
                figures.put("Wald's curve", new CurvePlot(new ShownLikelihood(wald), CurvePlot.Height.LOG).draw()));
        if (set.size() > 1) {
            figures.put(
                    "funnel",
                    new FunnelPlot(fit, all, .95).withContours(set.size() > 2).figure());
        }
        if (reported > 1) {
            SlicePlot slice = new SlicePlot(fit.likelihood(), all, List.of(List.of()));
            figures.put("contour", slice.contours(View.DEFAULT));
            figures.put("surface", slice.surfaces(View.DEFAULT));
            figures.put(
                    "region",
                    new RegionPlot(new ShownLikelihood(fit), all, Vector.of(.5, .95), Region.Kind.RATIO, 1)
                            .draw(RegionPlot.Show.ALL, View.DEFAULT));
            figures.put("matrix", MatrixPlot.of(fit.rho(), set.variables(), "the estimate"));
        }
        return figures;
    }
}
