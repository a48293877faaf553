package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs every example, and every block of the manual that is marked as cma, in a copy of the examples' folder. */
class ManualTest {
    private static final Path EXAMPLES = Run.PROJECT.resolve("examples");

    /** A script, and the output that the page shows for it in an {@code output} block directly below, if any. */
    private static final Pattern BLOCK =
            Pattern.compile("^```cma\n(.*?)^```\n(?:\n```output\n(.*?)^```\n)?", Pattern.DOTALL | Pattern.MULTILINE);

    @TempDir
    Path scratch;

    @BeforeEach
    void copyExamples() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, scratch.resolve(EXAMPLES.relativize(file)));
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> examples() throws IOException {
        List<Path> scripts = filesIn(scratch, ".cma");
        assertThat(scripts).isNotEmpty();
        return scripts.stream()
                .map(script -> DynamicTest.dynamicTest(
                        script.getFileName().toString(),
                        () -> assertThat(run(script, script.getFileName().toString()))
                                .isNotBlank()));
    }

    @TestFactory
    List<DynamicTest> manual() throws IOException {
        List<Path> pages = new ArrayList<>(filesIn(Run.PROJECT.resolve("docs"), ".md"));
        pages.addAll(filesIn(Run.PROJECT, ".md"));
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages) {
            String text = Files.readString(page);
            BLOCK.matcher(text).results().forEach(block -> {
                String place = page.getFileName() + ":"
                        + (text.substring(0, block.start()).lines().count() + 1);
                tests.add(DynamicTest.dynamicTest(place, () -> tryBlock(place, block.group(1), block.group(2))));
            });
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private void tryBlock(String place, String code, @Nullable String shown) throws IOException {
        String out = run(Files.writeString(scratch.resolve("block.cma"), code), place);
        if (shown != null) {
            assertThat(out).as(place).contains(shown);
        }
    }

    private static String run(Path script, String place) {
        Run run = Run.of("run", script.toString());
        assertThat(run.status()).as("%s%n%s", place, run.err()).isZero();
        return run.out();
    }

    private static List<Path> filesIn(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
