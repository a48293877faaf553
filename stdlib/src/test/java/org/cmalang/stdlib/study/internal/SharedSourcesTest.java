package org.cmalang.stdlib.study.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.junit.jupiter.api.Test;

class SharedSourcesTest {
    private static final Study FIRST =
            Study.of("A #1", 50, List.of("X", "Y"), .3).withLabel("A");

    @Test
    void aSharedLabelMattersWhereOnePairIsReportedTwice() {
        Study same = Study.of("A #2", 60, List.of("Y", "X"), .2).withLabel("A");
        Study other = Study.of("A #2", 60, List.of("X", "Z"), .2).withLabel("A");
        Study apart = Study.of("B", 70, List.of("X", "Y"), .2);

        assertThat(SharedSources.find(StudySet.of(FIRST, same, apart)))
                .contains(new SharedSources("label", 3, 2, 130, List.of("A")));
        assertThat(SharedSources.find(StudySet.of(FIRST, other, apart))).isEmpty();
        assertThat(SharedSources.among(List.of(FIRST, other, apart))).isPresent();
    }

    @Test
    void anIdentifierIsToldFromACategory() {
        assertThat(attribute("Paper_ID", "p1", "p2", "p1", "p3")).contains("Paper_ID");
        assertThat(attribute("sample_id", "s1", "s1", "s2", "s3")).contains("sample_id");
        assertThat(attribute("sample", "pupils", "adults", "pupils", "adults")).isEmpty();
        assertThat(attribute("study", "1", "2", "1", "1")).isEmpty();
        assertThat(attribute("design", "a", "a", "b", "c")).isEmpty();
    }

    @Test
    void theLabelIsAnAttributeUnlessOneHasThatName() {
        Study own = study("B", 50, "label", "own");
        assertThat(Attribute.lookUp("label", List.of(FIRST))).containsExactly(Optional.of(new Attribute.Text("A")));
        assertThat(Attribute.lookUp("label", List.of(FIRST, own)))
                .containsExactly(Optional.empty(), Optional.of(new Attribute.Text("own")));
    }

    private static Optional<String> attribute(String name, String... values) {
        int[] sizes = {100, 98, 300, 40};
        List<Study> studies = IntStream.range(0, values.length)
                .mapToObj(k -> study("S" + k, sizes[k], name, values[k]))
                .toList();
        return SharedSources.find(StudySet.of(List.of(), studies)).map(SharedSources::attribute);
    }

    private static Study study(String name, int n, String key, String value) {
        return new Study(
                name, List.of(), CorrelationMatrix.of(.3), n, Optional.empty(), Map.of(key, new Attribute.Text(value)));
    }
}
