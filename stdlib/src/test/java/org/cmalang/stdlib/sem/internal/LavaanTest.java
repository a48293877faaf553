package org.cmalang.stdlib.sem.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A seeded sweep of random models against lavaan's standardised solution. reference/sem-lavaan.R makes lavaan.txt. */
class LavaanTest {
    @TestFactory
    Stream<DynamicTest> agreesWithLavaan() throws IOException {
        try (InputStream file = LavaanTest.class.getResourceAsStream("lavaan.txt")) {
            List<String[]> cases = new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\\|"))
                    .toList();
            assertThat(cases).hasSize(81);
            return cases.stream().map(fields -> DynamicTest.dynamicTest(fields[0], () -> check(fields)));
        }
    }

    private static void check(String[] fields) {
        double[] data = numbers(fields[1]);
        double[] r = Arrays.copyOfRange(data, 1, data.length);
        int p = CorrelationMatrix.of(r).size();
        SemFit fit =
                Models.fit(fields[0], Models.NORMAL, StudySet.of(Study.of("A", (int) data[0], Models.variables(p), r)));

        List<String> theirs =
                Stream.of(fields[2].split(",")).map(LavaanTest::key).toList();
        List<String> ours =
                fit.parameters().names().stream().map(LavaanTest::key).toList();
        assertThat(ours).containsExactlyInAnyOrderElementsOf(theirs);
        Parameters parameters =
                fit.parameters().select(theirs.stream().mapToInt(ours::indexOf).toArray());
        assertThat(parameters.estimates().toArray()).containsExactly(numbers(fields[3]), within(1e-4));
        assertThat(parameters.se().toArray()).containsExactly(numbers(fields[4]), within(1e-4));

        FitIndices indices = fit.indices();
        double[] expected = numbers(fields[5]);
        assertThat(indices.test().statistic()).isCloseTo(expected[0], within(1e-3));
        assertThat(indices.test().df()).isEqualTo(expected[1]);
        Interval rmsea = indices.rmseaInterval();
        assertThat(new double[] {
                    indices.test().p(), indices.cfi(), indices.tli(), indices.rmsea(), rmsea.lower(), rmsea.upper()
                })
                .containsExactly(Arrays.copyOfRange(expected, 2, 8), within(1e-4));
        assertThat(indices.srmr()).isCloseTo(expected[8], within(1e-4));
    }

    /** A covariance has two spellings. */
    private static String key(String name) {
        return Stream.of(name.split(" ~~ ")).sorted().collect(Collectors.joining(" ~~ "));
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
