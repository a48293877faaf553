package org.cmalang.interpreter.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.interpreter.result.Cell;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.result.Table;
import org.cmalang.stdlib.text.internal.Markup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads each format back with a program that is not ours: Pandoc, pdfLaTeX, Poppler or openpyxl. */
class FormatsTest {
    private static final List<String> LATIN = List.of(
            "50% a_b & c|d", "=SUM(A1:A9)", "<b>x</b> *y* [z](w)", "\\input{x} $#~^", "[1] --a @b", "Müller _x0041_");

    private static final List<String> OTHER_SCRIPTS = List.of("Иванов", "Παπαδάκης", "数学の研究", "محمد");

    @TempDir
    Path folder;

    private Programs programs;

    @BeforeEach
    void openFolder() {
        programs = new Programs(folder);
    }

    /** The studies have r = .101 and N = 101, r = .102 and N = 102, and so on. */
    private static String studies(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> "study \"" + names.get(i).replace("\\", "\\\\") + "\" r=." + (101 + i) + " n="
                        + (101 + i) + "\n")
                .collect(Collectors.joining());
    }

    private static List<String> allNames() {
        return Stream.concat(LATIN.stream(), OTHER_SCRIPTS.stream()).toList();
    }

    @ParameterizedTest
    @CsvSource({"docx, docx", "html, html", "md, gfm", "md, markdown"})
    void pandocFindsEachNameInARowWithItsNumbers(String ending, String reader) throws Exception {
        programs.cma(studies(allNames()) + "let list = studies; export \"t." + ending + "\" from=list");
        String html = programs.run("pandoc", "--from=" + reader, "--to=html", "--wrap=none", "t." + ending);
        List<List<String>> rows = Arrays.stream(html.split("<tr", -1))
                .map(row -> row.lines()
                        .filter(line -> line.startsWith("<td"))
                        .map(line -> line.replaceAll("</?t[dr][^>]*>", ""))
                        .toList())
                .toList();
        for (int i = 0; i < allNames().size(); i++) {
            List<String> expected = List.of(Markup.escape(allNames().get(i)), String.valueOf(101 + i), "." + (101 + i));
            assertThat(rows).as(html).anyMatch(row -> row.containsAll(expected));
        }
    }

    @Test
    void pdfLatexPrintsEveryNameAndEveryRowOfALongTable() throws Exception {
        List<String> names = Stream.concat(
                        LATIN.stream(), IntStream.range(0, 90).mapToObj(i -> "Author " + i))
                .toList();
        String said = programs.cma(studies(names) + """
                let list = studies; export "long.tex" from=list
                let fit = pool fisher effects=random; export "short.tex" from=fit
                """);
        assertThat(said).doesNotContain("pdfLaTeX");
        Files.writeString(folder.resolve("paper.tex"), """
                \\documentclass{article}\\usepackage[T1]{fontenc}\\usepackage{lmodern,booktabs,longtable}
                \\begin{document}\\input{short}\\input{long}\\end{document}
                """);
        assertThat(programs.run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"))
                .doesNotContain("Overfull");
        assertThat(programs.pdfText("paper.pdf"))
                .contains(names)
                .contains("τ", "95% CI")
                .containsPattern("Author 89 +196");
    }

    @Test
    void latexKeepsOtherScriptsAndSaysWhatTheyNeed() throws Exception {
        String said = programs.cma(studies(OTHER_SCRIPTS) + "let list = studies; export \"t.tex\" from=list");
        assertThat(said).contains("LuaLaTeX");
        assertThat(programs.read("t.tex")).contains(OTHER_SCRIPTS);
    }

    @Test
    void openpyxlFindsTextAsTextAndNumbersInFull() throws Exception {
        String python = "/usr/bin/python3";
        String found = programs.run(python, "-c", "import importlib.util as u; print(u.find_spec('openpyxl'))");
        assumeTrue(found.contains("openpyxl"), "openpyxl is not installed");
        programs.cma(studies(allNames()) + """
                let list = studies; export "list.xlsx" from=list
                clear; study A r=.5 n=103
                let fit = pool fisher; export "fit.xlsx" from=fit
                """);
        List<String> cells =
                programs.run(python, "-X", "utf8", "-c", """
                        import openpyxl
                        for row in openpyxl.load_workbook('list.xlsx').active.iter_rows():
                            print(row[0].data_type, row[0].value)
                        headings, values = list(openpyxl.load_workbook('fit.xlsx').active.values)[:2]
                        print(values[headings.index('95% CI lower')])
                        """).lines().toList();
        assertThat(cells)
                .containsAll(allNames().stream().map(name -> "s " + name).toList());
        // Fisher's interval in closed form, with a standard error of 1/√(N - 3).
        assertThat(Double.parseDouble(cells.get(cells.size() - 1)))
                .isCloseTo(Math.tanh(Math.log(3) / 2 - 0.1959963985), within(1e-9));
    }

    @Test
    void popplerFindsTheNamesOfAPdfFigureAsTextAndNoImage() throws Exception {
        programs.cma(studies(allNames()) + "plot strip file=\"a.pdf\"; plot strip file=\"b.pdf\"");
        assertThat(programs.pdfText("a.pdf")).contains(allNames());
        assertThat(programs.run("pdfimages", "-list", "a.pdf").lines())
                .as("only its two lines of headings")
                .hasSize(2);
        assertThat(programs.run("pdffonts", "a.pdf")).containsPattern("LiberationSans +CID TrueType +Identity-H +yes");
        assertThat(folder.resolve("a.pdf")).hasSameBinaryContentAs(folder.resolve("b.pdf"));
    }

    @Test
    void aResultAloneIsAnElementForAnotherPage() {
        Result result = Result.of("mle")
                .title("<Title>")
                .show(Table.of("Study", "r").row("<A>", Cell.correlation(-.25)))
                .build();
        assertThat(HtmlWriter.fragment(result))
                .startsWith("<div class=\"cma\">")
                .contains("&lt;Title&gt;", "<td>&lt;A&gt;</td>", "−.250", "<i>r</i>")
                .doesNotContain("<body", "Table 1");
    }
}
