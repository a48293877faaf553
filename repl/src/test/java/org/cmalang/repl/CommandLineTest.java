package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @TempDir
    Path folder;

    @Test
    void theLanguageServerReportsRubbishWithoutAStackTrace() {
        Run run = Run.withInput("rubbish\r\n\r\n".getBytes(StandardCharsets.UTF_8), "lsp");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("Language Server Protocol").doesNotContain("Exception");
    }

    @Test
    void runsAFileStatementsOrStandardInputAlike() throws IOException {
        String code = "print \"Größe\", 1 + 1";
        String file = Files.writeString(folder.resolve("a b.cma"), code).toString();
        Run expected = new Run(0, "Größe 2\n", "");
        assertThat(List.of(
                        Run.of("run", file),
                        Run.of(file, "--threads", "1", "--no-color"),
                        Run.of("-e", code),
                        Run.of("-e", "let a = 2", "-e", "print \"Größe\", a"),
                        Run.withInput(code.getBytes(StandardCharsets.UTF_8)),
                        Run.withInput(code.getBytes(StandardCharsets.UTF_16), "run", "-")))
                .containsOnly(expected);
    }

    @Test
    void keepsTheResultsBeforeAFault() {
        Run run = Run.of("-e", "print 1\nassert 1 > 2, \"no\"\nprint 2");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEqualTo("1\n");
        assertThat(run.err()).startsWith("error: ").contains("--> -e:2:");
    }

    @Test
    void writesOneJsonDocumentAlsoAfterAFault() {
        Run run = Run.of("--format=json", "-e", "print 1, NA\nassert false");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .startsWith("{\"format\": 1,")
                .contains("{\"command\": \"print\", \"line\": 1, \"values\": [1, null]}]", "\"error\": {\"line\": 2,")
                .endsWith("}\n");
    }

    @Test
    void writesTheDocumentWhenThereIsNoScript() {
        Run run = Run.of("run", "--format", "json", folder.resolve("none.cma").toString());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains("\"error\": {\"line\": null, \"column\": null", "there is no script");
    }

    @Test
    void checksEveryScriptAndRunsNone() throws IOException {
        Path good = Files.writeString(folder.resolve("good.cma"), "print 12345");
        Path bad = Files.writeString(folder.resolve("bad.cma"), "print nothing\nstudy A r=46 n=50");
        Run run = Run.of("check", good.toString(), bad.toString());
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEqualTo(good + ": no errors found\n");
        assertThat(run.err()).contains("bad.cma:1:7", "bad.cma:2:");
    }

    @Test
    void callsABinaryFileThat() throws IOException {
        Run run = Run.of(Files.write(folder.resolve("other.cma"), new byte[] {1, 2, 0, 0, 3, 4, 5, 6, 0, 7})
                .toString());
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).containsPattern("binary|not a text file");
    }

    @Test
    void explainsItself() {
        assertThat(Run.of("--help")).isEqualTo(new Run(0, LaunchOptions.USAGE, ""));
        assertThat(Run.of("--version").out()).startsWith("cma ");
        assertThat(Run.of("help").out()).contains("combine", "studies");
        assertThat(Run.of("help", "combine").out()).contains("except");
        assertThat(Run.of("help", "let").out()).contains("while");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --formt json      | Did you mean --format?
            --format xml      | Choose table or json.
            --format          | --format needs a value
            --threads 0       | from 1 to 1024
            --threads=two     | --threads cannot be two
            --threads 99999999999 | from 1 to 1024
            rnu a.cma         | Did you mean run?
            run a.cma b.cma   | one script runs at a time
            -e print 1        | in one pair of quotes
            run pom.xm        | Did you mean pom.xml?
            run src           | src is a folder
            help combin       | Did you mean combine?
            help -e clear     | takes no statements
            """)
    void refusesWrongUsage(String line, String message) {
        Run run = Run.of(line.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("error: ").contains(message);
    }
}
