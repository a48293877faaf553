package org.cmalang.interpreter.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cmalang.interpreter.document.Programs;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String HOSTILE = """
            variables "</script><img src=x>", "\\"Y\\" & <i>", Z
            study "<b>A & B</b>" r=[.46, .31, .19] n=103 with note="<u>"
            study B r=[.46, .55, .32] n=69
            study C r=[.40, .40, .18] n=50
            mle
            print "<em>"
            plot forest
            plot strip
            plot surface
            report "report.html" title="</title><hr>"
            """;

    @TempDir
    Path folder;

    private Path report(String script) throws IOException {
        new Programs(folder).cma(script);
        return folder.resolve("report.html");
    }

    private static String section(String page, String id) {
        return page.substring(page.indexOf("<h2 id=\"" + id + "\">")).split("\n<h2 ", -1)[0];
    }

    @Test
    void theMethodsAreThoseThatWereRun() throws IOException {
        String page = Files.readString(report("""
                study A r=.35 n=127; study B r=.61 n=40; study C r=.1 n=70
                for i in 1..2 { let fit = pool fisher effects=random tau=dl }
                plot funnel
                report "report.html"
                spline
                """));
        assertThat(section(page, "methods") + section(page, "references"))
                .containsOnlyOnce("DerSimonian, R.")
                .containsOnlyOnce("Egger, M.")
                .containsOnlyOnce("[Computer software]")
                .doesNotContain("spline", "REML", "Song");
        assertThat(page).doesNotContain("<canvas");
    }

    @Test
    void itKeepsClearedStudiesPrintedValuesWarningsAndIncludedFiles() throws IOException {
        Files.writeString(folder.resolve("data.cma"), "study Early r=.3517 n=127 # from the archive");
        String page = Files.readString(report("""
                include "data.cma"
                let fit = mle
                print 6 * 7
                clear
                study Late r=[.2, NA, .3] n=40
                mle
                report "report.html"
                """));
        assertThat(section(page, "data")).contains("Early", ".3517").containsOnlyOnce("Late");
        assertThat(section(page, "results"))
                .containsSubsequence("Maximum likelihood", "Maximum likelihood", "See warning 1");
        assertThat(section(page, "warnings")).contains("Warning 1, at line 6 (mle): no study reports");
        assertThat(section(page, "script")).contains("print 6 * 7\n42", "# from the archive");
    }

    @Test
    void inWordTheResultsComeFirstWithoutTheChatterOfFiles() throws Exception {
        Files.writeString(folder.resolve("data.csv"), "study,n,r\nИванов & Co,100,.3\nB,50,.1\nC,70,.4\n");
        Programs programs = new Programs(folder);
        programs.cma("""
                load "data.csv"
                let fit = pool fisher effects=random
                export "fit.csv" from=fit
                plot funnel file="funnel.svg"
                report "a.docx"; report "b.docx"
                """);
        assertThat(programs.run("pandoc", "--to=markdown", "--wrap=none", "a.docx"))
                .containsSubsequence(
                        "# Results",
                        "3 studies, with *N* = 220",
                        "**Table 1.**",
                        "media/image1.png",
                        "**Figure 1.**",
                        "# Methods",
                        "# References",
                        "# Appendix A. Data",
                        "Иванов & Co",
                        "# Appendix B. Script",
                        "# Appendix C. Warnings")
                .doesNotContain("Wrote", "Loaded");
        assertThat(checksums("a.docx")).isNotEmpty().isEqualTo(checksums("b.docx"));
    }

    /** Of the parts of a zip file, without the times at which they were written. */
    private Map<String, Long> checksums(String file) throws IOException {
        try (ZipFile zip = new ZipFile(folder.resolve(file).toFile())) {
            return zip.stream().collect(Collectors.toMap(ZipEntry::getName, ZipEntry::getCrc));
        }
    }

    @Test
    void theMethodsSayEachThingOnce() {
        assertThat(MethodsParagraph.of(List.of(
                        "We pooled (Song, 2011). We used t.",
                        "We tested (Zou, 2007; Song, 2011). We used t.",
                        "We drew (Zou, 2007).")))
                .isEqualTo("We pooled (Song, 2011). We used t. We tested (Zou, 2007). We drew.");
    }

    @Test
    void theSameScriptGivesTheSamePageWithItsNamesAsText() throws IOException {
        String page = Files.readString(report(HOSTILE));
        assertThat(page)
                .contains("&lt;b&gt;A &amp; B&lt;/b&gt;")
                .doesNotContain("<b>A", "<img", "<u>", "<em>", "<hr>")
                .containsOnlyOnce("</script>");
        assertThat(report(HOSTILE)).content(StandardCharsets.UTF_8).isEqualTo(page);
    }

    @Test
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void nothingIsCutOffWithFourteenVariablesOrThreeHundredStudies() throws IOException {
        Optional<Path> program = Browser.find();
        Assumptions.assumeTrue(program.isPresent(), "there is no Chromium on the PATH");
        Files.writeString(
                folder.resolve("many.csv"),
                IntStream.range(0, 300)
                        .mapToObj(k -> "Author " + k + " and very many colleagues,100,." + (10 + k % 50)
                                + ",a long remark" + "\n")
                        .collect(Collectors.joining("", "study,n,r,remark\n", "")));
        Files.writeString(
                folder.resolve("wide.cma"),
                Stream.of("-.0512", ".3125", ".4")
                        .map(r -> "study \"" + r + "\" n=123456 r=[" + String.join(",", Collections.nCopies(91, r))
                                + "]\n")
                        .collect(Collectors.joining()));
        Path page = report("""
                load "many.csv"
                let fit = pool fisher effects=random
                plot forest from=fit columns=[remark]
                clear
                include "wide.cma"
                let matrix = pool fisher effects=random
                plot summary from=matrix
                plot matrix from=matrix
                report "report.html"
                """);
        try (Browser browser = new Browser(program.get(), folder.resolve("profile"))) {
            browser.open(page);
            // A4 paper with the report's margins is 642 by 971 pixels.
            for (Map.Entry<String, Integer> medium :
                    Map.of("screen", 1000, "print", 642).entrySet()) {
                browser.emulate(medium.getKey(), medium.getValue());
                assertThat(
                                browser.evaluate(
                                        "[...document.querySelectorAll('table, svg, pre')]"
                                                + ".filter(e => e.getBoundingClientRect().width > document.querySelector('main').clientWidth + 1).length"))
                        .as("too wide in %s", medium)
                        .isEqualTo("0");
            }
            browser.emulate("print", 642);
            assertThat(browser.evaluate("[...document.querySelectorAll('figure')].map(e => e.offsetHeight)")
                            .split(",", -1))
                    .hasSizeGreaterThan(8)
                    .allMatch(height -> Integer.parseInt(height) < 971);
        }
    }

    /** The time limit only keeps a browser that hangs from holding up the build. */
    @Test
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void inABrowserItIsQuietOfflineAndTheCloudTurns() throws IOException {
        Optional<Path> program = Browser.find();
        Assumptions.assumeTrue(program.isPresent(), "there is no Chromium on the PATH");
        Path page = report(HOSTILE);
        try (Browser browser = new Browser(program.get(), folder.resolve("profile"))) {
            browser.open(page);
            assertThat(
                            browser.evaluate(
                                    "[...document.querySelectorAll('td, svg text')].filter(e => e.textContent == '<b>A & B</b>').length"))
                    .as("in the data, and in three panels each of two plots")
                    .isEqualTo("7");

            String picture = "document.getElementById('cloud').toDataURL()";
            String first = browser.evaluate(picture);
            browser.drag("#cloud", 0);
            assertThat(browser.evaluate(picture).equals(first))
                    .as("a click leaves the view")
                    .isTrue();
            browser.drag("#cloud", 120);
            String turned = browser.evaluate(picture);
            assertThat(turned.equals(first)).as("dragging leaves the view").isFalse();
            browser.drag("#levels input", 0);
            assertThat(browser.evaluate(picture).length())
                    .as("the picture of the smallest region")
                    .isLessThan(turned.length());

            assertThat(browser.events("Network.requestWillBeSent"))
                    .singleElement()
                    .asString()
                    .contains(page.toUri().toString());
            for (String complaint : List.of("Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled")) {
                assertThat(browser.events(complaint)).as(complaint).isEmpty();
            }
            browser.evaluate("console.error('heard')");
            assertThat(browser.events("Runtime.consoleAPICalled"))
                    .as("the console is being listened to")
                    .hasSize(1);
        }
    }
}
