package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.EquicorrelationSummary;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredStudiesTest extends FileCase {
    private static final List<String> ORDER = List.of("A", "B", "C");
    private static final List<Sample> STUDIES = List.of(
            new Study(
                    "=1+1",
                    List.of("C", "A"),
                    CorrelationMatrix.of(-.3),
                    50,
                    Optional.of(Vector.of(1.5, 2)),
                    Map.of("year", new Attribute.Numeric(1990))),
            new Study(
                    "Study, B",
                    ORDER,
                    CorrelationMatrix.of(.46, NA, 1e-5),
                    1040,
                    Optional.empty(),
                    Map.of("year", new Attribute.Text("1990"))),
            Study.of("Unnamed", 30, .2),
            new EquicorrelationSummary("Summary", .879, 4, 10, Map.of()));

    /** Users keep files like these. Neither text may ever change. */
    private static final String CSV = """
            study,n,var1,var2,r,pos1,pos2,sd1,sd2,icc,p,year
            '=1+1,50,C,A,-0.3,3,1,1.5,2,,,1990
            "Study, B",1040,A,B,0.46,1,2,,,,,'1990
            "Study, B",1040,A,C,,1,3,,,,,'1990
            "Study, B",1040,B,C,1.0E-5,2,3,,,,,'1990
            Unnamed,30,,,0.2,1,2,,,,,
            Summary,10,,,,,,,,0.879,4,
            """;

    private static final String JSON = """
            {"format": 1, "variables": ["A", "B", "C"], "studies": [
             {"name": "=1+1", "n": 50, "vars": ["C", "A"], "r": [-0.3], "sd": [1.5, 2.0], "attributes": {"year": 1990.0}},
             {"name": "Study, B", "n": 1040, "vars": ["A", "B", "C"], "r": [0.46, null, 1.0E-5], "attributes": {"year": "1990"}},
             {"name": "Unnamed", "n": 30, "vars": [], "r": [0.2], "attributes": {}},
             {"name": "Summary", "n": 10, "icc": 0.879, "p": 4, "attributes": {}}]}
            """;

    private static final List<String> AWKWARD = List.of(
            "=SUM(A1)",
            "+1",
            "-x",
            "@x",
            "'",
            "''a",
            "'=",
            " lead",
            "trail ",
            "a\nb,0.3,0.2,0.1,0.4,1,2,3\nc",
            "a\r\nb",
            "a\tb",
            "\"q\"",
            "a;b|c",
            "NA",
            "Total",
            "Note.",
            "# x",
            "17",
            "1,040",
            "0,5",
            "5%",
            "1e3",
            "TRUE",
            "—",
            "é",
            "e\u0301",
            "\u00a0",
            "x\u0000",
            "古",
            "👩‍🎨",
            "n",
            "r",
            "study",
            "study.label",
            "var1.u",
            "p < .05",
            "\uFEFFb",
            "\u001a");

    @Test
    void theFormatsStayAsTheyAre() throws IOException {
        StudyFile.save(folder.resolve("s.csv"), ORDER, STUDIES);
        StudyFile.save(folder.resolve("s.json"), ORDER, STUDIES);
        assertThat(Files.readString(folder.resolve("s.csv"))).isEqualTo(CSV);
        assertThat(Files.readString(folder.resolve("s.json"))).isEqualToIgnoringWhitespace(JSON);
    }

    @ParameterizedTest
    @ValueSource(strings = {CSV, JSON})
    void storedFilesLoadWithTheOrderOfTheirVariables(String text) {
        Loaded loaded = load(text);
        assertThat(loaded.studies()).isEqualTo(STUDIES);
        assertThat(loaded.variables()).isEqualTo(ORDER);
        assertThat(loaded.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"p", "N", "study", "attribute_p"})
    void anAttributeNamedLikeAFixedHeadingGetsAPrefix(String name) throws IOException {
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        attributes.put(name, new Attribute.Numeric(.03));
        attributes.put("attribute_age", new Attribute.Numeric(20));
        List<Sample> studies =
                List.of(new Study("A", List.of(), CorrelationMatrix.of(.3), 50, Optional.empty(), attributes));
        StudyFile.save(folder.resolve("s.csv"), List.of(), studies);
        assertThat(Files.readAllLines(folder.resolve("s.csv")).get(0))
                .endsWith(",icc,p,attribute_" + name + ",attribute_age");
        assertThat(StudyFile.load(folder.resolve("s.csv"), DEFAULTS).studies()).isEqualTo(studies);
    }

    /** The files were written by the first release, from a sheet whose own columns are called label and rxx. */
    @ParameterizedTest
    @ValueSource(strings = {"version-1.csv", "version-1.json"})
    void filesOfTheFirstReleaseOpenWhole(String name) {
        Loaded loaded = StudyFile.load(fixture(name), DEFAULTS);
        assertThat(labels(loaded)).containsExactly("Alder (2009)", "Alder (2011)", "Birch", "C", "D");
        assertThat(loaded.studies().get(0))
                .isEqualTo(new Study(
                        "Alder (2009)",
                        List.of("A", "B"),
                        CorrelationMatrix.of(.187),
                        109,
                        Optional.empty(),
                        Map.of(
                                "year",
                                new Attribute.Numeric(2009),
                                "label",
                                new Attribute.Text("first"),
                                "rxx",
                                new Attribute.Numeric(.8),
                                "design",
                                new Attribute.Text("=trial"))));
        assertThat(study(loaded, 3).sd()).contains(Vector.of(2, 3));
        assertThat(study(loaded, 3).attributes()).containsOnlyKeys("p");
        assertThat(loaded.studies().get(4)).isEqualTo(new EquicorrelationSummary("D", .8, 4, 10, Map.of()));
    }

    @Test
    void aSpreadsheetMaySaveThemAgainInItsOwnManner() {
        String german = CSV.replace(',', ';')
                .replace("Study; B", "Study, B")
                .replace('.', ',')
                .replace("\n", "\r\n");
        assertThat(load("\uFEFF" + german).studies()).isEqualTo(STUDIES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"s.csv", "s.json"})
    void anyStudiesLoadBackUnchanged(String name) {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            List<String> texts = new ArrayList<>(AWKWARD);
            Collections.shuffle(texts, random);
            List<Sample> studies = texts.stream()
                    .limit(1 + trial % 5)
                    .map(label -> randomStudy(label, random))
                    .toList();
            StudyFile.save(folder.resolve(name), List.of(), studies);
            assertThat(StudyFile.load(folder.resolve(name), DEFAULTS).studies()).isEqualTo(studies);
        }
    }

    private static Sample randomStudy(String name, Random random) {
        List<String> texts = new ArrayList<>(AWKWARD);
        Collections.shuffle(texts, random);
        texts.removeAll(List.of("e\u0301"));
        int p = 2 + random.nextInt(3);
        double[] r = IntStream.range(0, Pairs.count(p))
                .mapToDouble(k -> k > 0 && random.nextInt(3) == 0 ? NA : .3 * random.nextDouble() - .1)
                .toArray();
        Map<String, Attribute> attributes = Map.of(
                texts.get(5), new Attribute.Text(random.nextInt(9) == 0 ? "" : texts.get(6)),
                texts.get(7),
                        new Attribute.Numeric(random.nextBoolean() ? 1.234 : Math.exp(40 * random.nextGaussian())));
        Optional<Vector> sd = random.nextBoolean()
                ? Optional.empty()
                : Optional.of(Vector.generate(p, i -> i == 0 ? 1.234 : Math.exp(9 * random.nextGaussian())));
        Study study = new Study(
                name,
                random.nextBoolean() ? List.of() : texts.subList(0, p),
                CorrelationMatrix.of(r),
                5 + random.nextInt(5000),
                sd,
                attributes);
        Vector reliability = Vector.generate(p, i -> random.nextBoolean() ? NA : 1 - random.nextDouble());
        Vector u = Vector.generate(p, i -> random.nextBoolean() ? NA : i == 0 ? 1.234 : .5 + random.nextDouble());
        study = random.nextBoolean() ? study : study.withArtefacts(new Artefacts(reliability, u));
        return random.nextBoolean() ? study : study.withLabel(texts.get(8));
    }
}
