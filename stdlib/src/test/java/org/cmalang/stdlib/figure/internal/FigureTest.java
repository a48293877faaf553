package org.cmalang.stdlib.figure.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cmalang.stdlib.equicorrelation.CommonRho;
import org.cmalang.stdlib.equicorrelation.Group;
import org.cmalang.stdlib.fit.Fit;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.TerminalText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;

class FigureTest {
    private static final List<String> LONG_NAMES =
            List.of("Cognitive anxiety before the event", "Somatic anxiety before the event", "Self-confidence");

    @ParameterizedTest
    @EnumSource
    void labelsNeitherCollideNorLeaveThePicture(AwkwardStudies studies) throws Exception {
        for (Map.Entry<String, Figure> figure : studies.figures().entrySet()) {
            assertLegible(figure.getKey(), figure.getValue());
            for (String line : figure.getValue().terminal().orElse("").lines().toList()) {
                assertThat(TerminalText.width(line)).as(line).isLessThanOrEqualTo(78);
                assertThat(line).isEqualTo(TerminalText.harmless(line));
            }
        }
    }

    @Test
    void labelsAreLegibleFromEverySide() throws Exception {
        for (int azimuth = -180; azimuth < 180; azimuth += 50) {
            for (int elevation : new int[] {0, 15, 60, 90}) {
                assertLegible(azimuth + ", " + elevation, DomainPlot.of(LONG_NAMES, new View(azimuth, elevation)));
            }
        }
    }

    @Test
    void posteriorsAreLegibleWhenSharpOrAgainstABound() throws Exception {
        List<Group> groups = Stream.of(
                        new EquicorrelationSummary("Group A", .999, 4, 100_000, Map.of()),
                        new EquicorrelationSummary("Group B", -.33, 4, 3, Map.of()))
                .map(sample -> Group.of(sample, Group.Divisor.N_MINUS_1))
                .toList();
        assertLegible("posterior", PosteriorPlot.of(CommonRho.of(groups), .95));
    }

    private static void assertLegible(String name, Figure figure) throws Exception {
        DrawnText.assertLegible(name, figure.svg());
    }

    @Test
    void namesStayText() throws Exception {
        Fit fit = Mle.fit(Likelihood.exact(StudySet.of(Study.of("<b>A & B</b>", 30, .4))));
        Element svg = DrawnText.parse(new CurvePlot(new ShownLikelihood(fit), CurvePlot.Height.RELATIVE)
                .draw()
                .svg());
        assertThat(svg.getElementsByTagName("b").getLength()).isZero();
        assertThat(DrawnText.in(svg)).extracting(DrawnText::text).contains("<b>A & B</b>");
    }

    @Test
    void aPngHasTheResolutionAndColoursAskedFor(@TempDir Path folder) throws Exception {
        Figure figure = MatrixPlot.of(CorrelationMatrix.of(-.75, .5, Double.NaN), List.of("X", "Y", "Z"), "an example");
        assertThat(figure.writePng(folder.resolve("a.png"), 192)).isEmpty();
        BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
        assertThat(image.getWidth())
                .isEqualTo(2 * Integer.parseInt(DrawnText.parse(figure.svg()).getAttribute("width")));
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        // ColorBrewer's RdBu at -.75 and .5, each filling most of a cell of 124 by 124 pixels.
        for (int colour : new int[] {0xffd6604d, 0xff92c5de}) {
            assertThat(Arrays.stream(pixels).filter(pixel -> pixel == colour).count())
                    .isBetween(12_000L, 15_500L);
        }
    }
}
