package org.cmalang.stdlib.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DistributionsTest {
    /** The values are R's, from src/test/reference/distributions.R. */
    @Test
    void agreesWithROverTheWholeRange() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/distributions.txt"));
        List<String> wrong = new ArrayList<>();
        for (String line : lines) {
            List<String> words = List.of(line.split(" "));
            double expected = Double.parseDouble(words.get(1));
            double actual = value(
                    words.get(0),
                    words.stream().skip(2).mapToDouble(Double::parseDouble).toArray());
            if (!(actual == expected || Math.abs(actual - expected) <= 1e-9 * Math.abs(expected) + 1e-307)) {
                wrong.add(line + " gave " + actual);
            }
        }
        assertThat(lines).hasSizeGreaterThan(500);
        assertThat(wrong).isEmpty();
    }

    @Test
    void passesOnWhatIsNotANumber() {
        assertThat(Distributions.tQuantile(0.975, Double.NaN)).isNaN();
        assertThat(Distributions.tTail(Double.NaN, 3)).isNaN();
        assertThat(Distributions.chiSquareTail(Double.NaN, 3)).isNaN();
        assertThat(Distributions.normalTail(Double.NaN)).isNaN();
        assertThat(Distributions.fTail(2, 3, 0)).isNaN();
    }

    private static double value(String function, double[] a) {
        return switch (function) {
            case "dnorm" -> Distributions.normalDensity(a[0]);
            case "pnorm" -> Distributions.normalTail(a[0]);
            case "qnorm" -> Distributions.normalQuantile(a[0]);
            case "dt" -> Distributions.tDensity(a[0], a[1]);
            case "pt" -> Distributions.tTail(a[0], a[1]);
            case "qt" -> Distributions.tQuantile(a[0], a[1]);
            case "dchisq" -> Distributions.chiSquareDensity(a[0], a[1]);
            case "pchisq" -> Distributions.chiSquareCdf(a[0], a[1]);
            case "pchisq-upper" -> Distributions.chiSquareTail(a[0], a[1]);
            case "qchisq" -> Distributions.chiSquareQuantile(a[0], a[1]);
            case "pf" -> Distributions.fTail(a[0], a[1], a[2]);
            case "pchisq-noncentral" -> Distributions.nonCentralChiSquareCdf(a[0], a[1], a[2]);
            default -> throw new IllegalArgumentException(function);
        };
    }
}
