package org.cmalang.stdlib.figure.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.distribution.internal.Distributions;
import org.cmalang.stdlib.figure.chart.internal.ChartAxis;
import org.cmalang.stdlib.inference.internal.GroupFits;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.spline.internal.LikelihoodCurve;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

/** The numbers are those of metafor 3.8, from src/test/reference/forest.R. */
class ForestPlotTest {
    private static final StudySet STUDIES = StudySet.of(
            study("A", .10, 120, "lab", "x"),
            study("B", .45, 60, "field", "y"),
            study("C", .30, 250, "lab", "z"),
            study("D", -.05, 80, "lab", "x"),
            study("E", .60, 45, "field", "w"),
            study("F", .25, 150, "field", "y"));

    private static final FittedModel FIT = ForestPlot.DEFAULT_RANDOM_EFFECTS.fit(STUDIES);
    private static final ForestOptions PLAIN = ForestOptions.of(List.of(), .95);

    private static Study study(String name, double r, int n, String design, String team) {
        Map<String, Attribute> attributes = Map.of(
                "design",
                new Attribute.Text(design),
                "team",
                new Attribute.Text(team),
                "year",
                new Attribute.Numeric(1900 + n / 5.0));
        return new Study(name, List.of(), CorrelationMatrix.of(r), n, Optional.empty(), attributes);
    }

    private static List<String> texts(String svg) throws Exception {
        return DrawnText.in(DrawnText.parse(svg)).stream().map(DrawnText::text).toList();
    }

    @Test
    void showsTheFitsWeightsDiamondAndHeterogeneity() throws Exception {
        assertThat(texts(ForestPlot.of(FIT, PLAIN).svg()))
                .containsSequence("A (1924)", "120", ".100", "[−.081, .274]", "17.6%")
                .containsSequence("E (1909)", "45", ".600", "[.372, .760]", "13.8%")
                .containsSequence("Random effects", "705", ".276", "[.090, .445]", "100.0%")
                .containsSequence("Prediction interval", "[−.182, .636]")
                .contains("Heterogeneity: τ² = 0.0473, I² = 83.4%, Q(5) = 21.75, p < .001")
                .doesNotContain("Common effect");
    }

    @Test
    void groupsHaveTheirOwnDiamondsAndATest() throws Exception {
        String svg = ForestPlot.byGroup(FIT, GroupFits.of(FIT.model(), STUDIES, "design"), PLAIN)
                .svg();
        assertThat(texts(svg))
                .containsSubsequence(
                        "design: field",
                        "B (1912)",
                        "F (1930)",
                        "[.197, .607]",
                        "design: lab",
                        "[−.071, .330]",
                        "Random effects")
                .contains("Test between the groups: χ²(1) = 3.60, p = .058");
        DrawnText.assertLegible("groups", svg);
    }

    @Test
    void aClusterStandsWhereItsFirstStudyIsSorted() throws Exception {
        FittedModel clustered =
                Pooling.by(Estimator.FISHER).robust().cluster("team").fit(STUDIES);
        ForestOptions options = new ForestOptions(
                List.of(), .95, List.of("year"), Optional.of("r"), true, Optional.of(ChartAxis.between(0, .5)));
        String svg = ForestPlot.of(clustered, options).svg();
        assertThat(texts(svg)).containsSubsequence("E", "B", "F", "C", "A", "D").containsSequence("A", "1924", "120");
        DrawnText.assertLegible("clusters", svg);
    }

    @Test
    void intervalsEndAtOnePlace() throws Exception {
        List<Rectangle2D> intervals = DrawnText.in(
                        DrawnText.parse(ForestPlot.of(FIT, PLAIN).svg()))
                .stream()
                .filter(text -> text.text().startsWith("["))
                .map(DrawnText::box)
                .toList();
        assertThat(intervals)
                .hasSize(8)
                .allSatisfy(box ->
                        assertThat(box.getMaxX()).isCloseTo(intervals.get(0).getMaxX(), within(.01)));
    }

    @Test
    void pagesHoldEveryStudyOnceAndHaveTheShapeOfPaper() throws Exception {
        List<String> names =
                IntStream.range(0, 300).mapToObj(k -> "Author " + k).toList();
        StudySet many = StudySet.of(names.stream()
                .map(name -> Study.of(name, 100, Math.sin(name.hashCode()) / 2))
                .toArray(Study[]::new));
        List<String> shown = new ArrayList<>();
        for (Figure.Page page : ForestPlot.of(ForestPlot.DEFAULT_RANDOM_EFFECTS.fit(many), PLAIN)
                .pages()) {
            assertThat(page.height()).isLessThan(1.5 * page.width());
            assertThat(texts(page.svg())).contains("Weight", "Correlation");
            shown.addAll(texts(page.svg()));
        }
        assertThat(shown).filteredOn(text -> text.startsWith("Author")).isEqualTo(names);
    }

    @Test
    void theCurveOfAWaldTestHasTheFitsInterval() {
        FittedModel fit = Pooling.by(Estimator.FISHER)
                .randomEffects(Pooling.Tau.REML)
                .knappHartung()
                .fit(STUDIES);
        LikelihoodCurve curve = new ShownLikelihood(fit).curves(List.of(0), 8).get(0);
        for (double level : new double[] {.5, .95, .99}) {
            assertThat(curve.atRoot(Distributions.normalCritical(level)))
                    .isCloseTo(fit.intervals(level).get(0).upper(), within(1e-5));
        }
    }
}
